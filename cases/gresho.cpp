// The steady vortex of Gresho and Chan (1990), at a chosen Mach number M. With ρ = 1, the speed is
// 5r up to r = 0.2, and 2 − 5r up to 0.4. The pressure balances it, from p(0) = 1/γM² − ½.

#include <numbers>

#include "cases/support/sampled.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

class Gresho : public ExactCase {
 public:
  explicit Gresho(const Configuration& configuration)
      : ExactCase(without_field(common_problem(configuration, {1, 1, 1}, {-0.5, -0.5, -0.5}))),
        mach_(configuration.parameters.real("mach")) {}

  [[nodiscard]] Averages exact(const Block& block, double /*time*/) const override {
    return sampled_averages(block, flow());
  }
  [[nodiscard]] PointState point_state(double /*time*/) const override {
    return point_state_of(problem().grid, flow());
  }

  /// `energy_loss` is the fraction of the kinetic energy that has been lost.
  [[nodiscard]] Metrics measure_against(const Block& block, const State& state, double time,
                                        const Truth& truth) const override {
    const Averages initial = truth(0);
    const auto [before, after] = volume_means(block, [&](const Index3& cell) {
      return std::array{initial(cell).kinetic_energy(),
                        cell_values(state.fluid, state.magnetic, cell).kinetic_energy()};
    });
    Metrics metrics = ExactCase::measure_against(block, state, time, truth);
    if (before > 0) metrics.insert(metrics.begin() + 1, {"energy_loss", (before - after) / before});
    return metrics;
  }

 private:
  [[nodiscard]] PointFlow flow() const {
    const Physics& physics = problem().physics;
    return {[&physics, central = 1 / (physics.gamma * mach_ * mach_) - 0.5](const Vector3& x) {
      const double r = std::min(norm({x[kX], x[kY], 0}), 0.4);
      const double spin = r < 0.2 ? 5 : 2 / r - 5;
      const double ring = r < 0.2 ? 0 : 4 * (1 - 5 * r + std::log(5 * r));
      return conserved(physics, 1, spin * Vector3{-x[kY], x[kX], 0}, central + 12.5 * r * r + ring,
                       {});
    }};
  }

  double mach_;
};

}  // namespace

CaseDefinition gresho_case() {
  return {.name = "gresho",
          .summary = "a steady vortex at a low Mach number",
          .default_cells = 48,
          .parameters = ParameterList()
                            .with_gas()
                            .with_dissipation(false)
                            .add({"mach", 0.1, "the largest Mach number", {1e-6, 1}})
                            .defaults({{"t_end", 0.4 * std::numbers::pi}})
                            .with_map("kinetic_energy")
                            .finish(),
          .make = make_case<Gresho>,
          .proportions = kSquare};
}

}  // namespace mhdbench
