// Teissier and Müller's forced turbulence in the unit cube: the hydrodynamic pair of runs with and
// without the energy sink, and the stationary states without and with a magnetic field.
// The gas starts at rest, with ρ = 1 and a sound speed of 1.

#include "cases/support/flow_statistics.hpp"
#include "cases/support/forcing_parameters.hpp"
#include "solver/diagnostics/cell_values.hpp"

namespace mhdbench {
namespace {

double injection_rate(const Parameters& set) {
  return set.real("kinetic_rate") + (set.has("magnetic_rate") ? set.real("magnetic_rate") : 0);
}

Problem forced_problem(const Configuration& configuration) {
  const Parameters& set = configuration.parameters;
  Problem problem = common_problem(configuration, {1, 1, 1});
  problem.physics.magnetic = set.has("magnetic_rate");
  problem.forcing = forcing_of(set);
  return problem;
}

class Turbulence : public Case {
 public:
  explicit Turbulence(const Configuration& configuration)
      : Case(forced_problem(configuration)),
        rate_(injection_rate(configuration.parameters)),
        average_from_(configuration.parameters.real("average_from")),
        guide_field_(problem().physics.magnetic ? configuration.parameters.real("guide_field")
                                                : 0) {}

  void initialise(const Block& block, State& state) const override {
    CellValues rest{.density = 1, .b = {0, 0, guide_field_}};
    rest.energy = initial_internal_energy(problem().physics.gamma) + rest.magnetic_energy();
    for_each_index(block.cells(), [&](const Index3& cell) {
      set_cell_values(state.fluid, state.magnetic, cell, rest);
    });
  }

  [[nodiscard]] Metrics summarise(const Series& series) const override {
    Metrics metrics = flow_statistics(series, average_from_);
    const Physics& physics = problem().physics;
    if (physics.has_energy() && !physics.cooled()) {
      append(metrics, heating_balance(series, average_from_, physics.gamma, rate_,
                                      guide_field_ * guide_field_ / 2));
    }
    return metrics;
  }

 private:
  double rate_;
  double average_from_;
  double guide_field_;
};

ParameterList forced_parameters(bool magnetic, double turnovers) {
  ParameterList list;
  list.with_gas().with_equation_of_state().with_dissipation(magnetic).with_paper_courant();
  add_forcing_parameters(list, magnetic, 1e-4);
  if (magnetic)
    list.add({"guide_field", 0.0, "uniform field along z, in units of the sound speed"});
  list.derive("cooling", {"balances the injection at the initial temperature",
                          [](const Parameters& set, const Scheme&) {
                            if (is_isothermal(set)) return 0.0;
                            return injection_rate(set) /
                                   std::pow(initial_internal_energy(set.real("gamma")), 4);
                          }})
      .defaults({{"t_end", turnovers * kPaperTurnoverTime},
                 {"average_from", 3 * kPaperTurnoverTime},
                 {"series_interval", 0.25},
                 {"energy_flux", "paper"}});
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
