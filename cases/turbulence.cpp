// Teissier and Müller's forced turbulence in the unit cube: the hydrodynamic pair of runs with and
// without the energy sink, and the stationary states without and with a magnetic field.
// The gas starts at rest, with ρ = 1 and a sound speed of 1.

#include "cases/support/common.hpp"
#include "cases/support/flow_statistics.hpp"
#include "solver/diagnostics/cell_values.hpp"

namespace mhdbench {
namespace {

/// The turnover time at the paper's kinetic energy of 1.64e-3.
constexpr double kPaperTurnoverTime = 8.73;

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
    Metrics metrics = flow_statistics(series, average_from_);
    const Physics& physics = problem().physics;
    if (physics.has_energy() && !physics.cooled()) {
      append(metrics, heating_balance(series, average_from_, physics.gamma, rate_));
    }
    return metrics;
  }

 private:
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
            kPaperTurnoverTime,
            "of the forcing; the default is the paper's turnover time",
            {1e-3}})
      .add({"seed", std::int64_t{1}, "of the forcing", kNotNegative})
      .derive("cooling", {"balances the injection at the initial temperature",
                          [](const Parameters& set, const Scheme&) {
                            if (is_isothermal(set)) return 0.0;
                            return injection_rate(set) /
                                   std::pow(initial_internal_energy(set.real("gamma")), 4);
                          }})
      .defaults({{"t_end", turnovers * kPaperTurnoverTime},
                 {"average_from", 3 * kPaperTurnoverTime},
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
