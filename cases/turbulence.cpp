// Teissier and Müller's forced turbulence in the unit cube: the hydrodynamic pair of runs with and
// without the energy sink, and the stationary states without and with a magnetic field.
// The gas starts at rest, with ρ = 1 and a sound speed of 1.

#include "cases/support/common.hpp"
#include "solver/diagnostics/cell_values.hpp"

namespace mhdbench {
namespace {

/// L / 2√(2E), with the paper's equilibrium kinetic energy E = 1.64e-3.
constexpr double kTurnoverTime = 8.73;

double initial_internal_energy(double gamma) { return 1 / (gamma * (gamma - 1)); }

double injection_rate(const Parameters& set) {
  return set.real("kinetic_rate") + (set.has("magnetic_rate") ? set.real("magnetic_rate") : 0);
}

Problem forced_problem(const Configuration& configuration) {
  const Parameters& set = configuration.parameters;
  const auto band = [&](const std::string& kind) {
    return Forcing::Band{set.real(kind + "_rate"), set.real(kind + "_k_min"),
                         set.real(kind + "_k_max")};
  };
  Problem problem = common_problem(configuration, {1, 1, 1});
  problem.physics.magnetic = set.has("magnetic_rate");
  problem.forcing = {.kinetic = band("kinetic"),
                     .magnetic = problem.physics.magnetic ? band("magnetic") : Forcing::Band{},
                     .solenoidal_weight = set.real("solenoidal_weight"),
                     .correlation_time = set.real("correlation_time"),
                     .seed = static_cast<std::uint64_t>(set.integer("seed"))};
  return problem;
}

double largest_deviation(const std::vector<double>& values, double from) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  return std::max(highest - from, from - lowest);
}

class Turbulence : public Case {
 public:
  explicit Turbulence(const Configuration& configuration)
      : Case(forced_problem(configuration)),
        rate_(injection_rate(configuration.parameters)),
        average_from_(configuration.parameters.real("average_from")) {}

  void initialise(const Block& block, State& state) const override {
    const CellValues rest{.density = 1, .energy = initial_internal_energy(problem().physics.gamma)};
    for_each_index(block.cells(), [&](const Index3& cell) {
      set_cell_values(state.fluid, state.magnetic, cell, rest);
    });
  }

  [[nodiscard]] Metrics summarise(const Series& series) const override {
    const double end = series["time"].back();
    Metrics metrics{{"turnover_times", end / kTurnoverTime},
                    {"sound_speed_deviation", largest_deviation(series["sound_speed"], 1)}};
    const bool heats_up = problem().physics.has_energy() && !problem().physics.cooled();
    if (heats_up && end > 0 && rate_ > 0) {
      const std::vector<double>& total = series["total_energy"];
      metrics.push_back({"energy_growth", (total.back() - total.front()) / (rate_ * end)});
    }

    const Series settled = series.from(average_from_);
    constexpr std::size_t kFewestSamples = 16;
    if (settled.rows() < kFewestSamples) return metrics;
    for (const std::string name : {"kinetic_energy", "magnetic_energy", "rms_mach"}) {
      if (!settled.has(name)) continue;
      metrics.push_back({"mean_" + name, mean(settled[name])});
      metrics.push_back({"mean_" + name + "_error", batch_error(settled[name])});
    }
    if (heats_up && rate_ > 0) append(metrics, compare_with_estimates(settled));
    return metrics;
  }

 private:
  /// Without the sink the paper expects c² = γ(γ − 1)(U₀ + εt − E) and Mach = √(2E_kinetic) / c,
  /// where E is the mean energy of the turbulence.
  [[nodiscard]] Metrics compare_with_estimates(const Series& settled) const {
    const double gamma = problem().physics.gamma;
    const double kinetic = mean(settled["kinetic_energy"]);
    const double magnetic = settled.has("magnetic_energy") ? mean(settled["magnetic_energy"]) : 0;
    std::vector<double> sound;
    std::vector<double> mach;
    for (std::size_t row = 0; row < settled.rows(); ++row) {
      const double internal =
          initial_internal_energy(gamma) + rate_ * settled["time"][row] - kinetic - magnetic;
      const double estimate = std::sqrt(gamma * (gamma - 1) * internal);
      sound.push_back(settled["sound_speed"][row] / estimate);
      mach.push_back(settled["rms_mach"][row] * estimate / std::sqrt(2 * kinetic));
    }
    return {{"sound_speed_estimate_deviation", largest_deviation(sound, 1)},
            {"mach_to_estimate", mean(mach)}};
  }

  double rate_;
  double average_from_;
};

ParameterList forced_parameters(bool magnetic, double turnovers) {
  ParameterList list;
  list.with_gas().with_equation_of_state().with_dissipation(magnetic).with_paper_courant();
  const auto add_band = [&](const std::string& kind, double k_min, double k_max) {
    constexpr Range kWaves{0, 64};
    list.add({kind + "_rate", 1e-4, kind + " energy injected per volume and time", kNotNegative})
        .add(
            {kind + "_k_min", k_min, "smallest forced wavenumber, in waves across the box", kWaves})
        .add({kind + "_k_max", k_max, "forced wavenumbers lie below this", kWaves});
  };
  add_band("kinetic", 1, 3);
  if (magnetic) add_band("magnetic", 4, 5);
  list.add({"solenoidal_weight",
            1.0,
            "1 for a solenoidal acceleration, 0 for a compressive one",
            {0, 1}})
      .add({"correlation_time",
            kTurnoverTime,
            "of the forcing; the default is a turnover time",
            {1e-3}})
      .add({"seed", std::int64_t{1}, "of the forcing", kNotNegative})
      .derive("cooling", {"balances the injection at the initial temperature",
                          [](const Parameters& set, const Scheme&) {
                            if (is_isothermal(set)) return 0.0;
                            return injection_rate(set) /
                                   std::pow(initial_internal_energy(set.real("gamma")), 4);
                          }})
      .defaults({{"t_end", turnovers * kTurnoverTime},
                 {"average_from", 3 * kTurnoverTime},
                 {"series_interval", 0.25}});
  return list;
}

CaseDefinition stationary_case(std::string name, std::string summary, bool magnetic) {
  return {
      .name = std::move(name),
      .summary = std::move(summary),
      .default_cells = 64,
      .parameters =
          forced_parameters(magnetic, 6).defaults({{"spectra", true}, {"slice", true}}).finish(),
      .make = make_case<Turbulence>};
}

}  // namespace

CaseDefinition energy_sink_case() {
  return {.name = "energy-sink",
          .summary = "forced hydrodynamics with the calibrated energy sink; cooling=0 removes it",
          .parameters = forced_parameters(false, 24).finish(),
          .make = make_case<Turbulence>};
}

CaseDefinition turbulence_case() {
  return stationary_case("turbulence", "stationary hydrodynamic turbulence, with spectra", false);
}

CaseDefinition mhd_turbulence_case() {
  return stationary_case("mhd-turbulence", "stationary MHD turbulence, with spectra", true);
}

}  // namespace mhdbench
