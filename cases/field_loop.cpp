// A weak loop of field, A_z = 10⁻³ max(0.3 − r, 0), that a uniform flow carries round the box
// (Gardiner and Stone 2005). Its own forces, of order 10⁻⁶, are neglected in the exact solution.

#include "cases/support/sampled.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

constexpr double kLoopField = 1e-3;
constexpr double kLoopRadius = 0.3;
constexpr Vector3 kLoopFlow{2, 1, 1};

class FieldLoop : public ExactCase {
 public:
  explicit FieldLoop(const Configuration& configuration)
      : ExactCase(common_problem(configuration, {2, 1, 1}, {-1, -0.5, -0.5})) {}

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    return sampled_averages(block, flow_at(time));
  }
  [[nodiscard]] PointState point_state(double time) const override {
    return point_state_of(problem().grid, flow_at(time));
  }

  /// `energy_kept` is the fraction of the magnetic energy that is left. `b_z_share` is the largest
  /// |b_z| divided by the loop's field.
  [[nodiscard]] Metrics measure_against(const Block& block, const State& state, double time,
                                        const Truth& truth) const override {
    const Averages initial = truth(0);
    double largest = 0;
    const auto [before, after] = volume_means(block, [&](const Index3& cell) {
      const CellValues q = cell_values(state.fluid, state.magnetic, cell);
      largest = std::max(largest, std::abs(q.b[kZ]));
      return std::array{initial(cell).magnetic_energy(), q.magnetic_energy()};
    });
    Metrics metrics = ExactCase::measure_against(block, state, time, truth);
    if (before > 0) metrics.push_back({"energy_kept", after / before});
    metrics.push_back({"b_z_share", block.ranks().max(largest) / kLoopField});
    return metrics;
  }

 private:
  [[nodiscard]] PointFlow flow_at(double time) const {
    const auto radius = [time](double x, double y) {
      const double across = std::remainder(x - kLoopFlow[kX] * time, 2);
      const double up = std::remainder(y - kLoopFlow[kY] * time, 1);
      return std::sqrt(across * across + up * up);
    };
    return {.values =
                [radius, &physics = problem().physics](const Vector3& x) {
                  // This field enters only the energy; b itself comes from the potential.
                  const double field = radius(x[kX], x[kY]) < kLoopRadius ? kLoopField : 0;
                  return conserved(physics, 1, kLoopFlow, 1, {field, 0, 0});
                },
            .field = {.potential = {{{{}, {}, [radius](const Vector3& x) {
                                        return kLoopField *
                                               std::max(kLoopRadius - radius(x[kX], x[kY]), 0.0);
                                      }}}}}};
  }
};

}  // namespace

CaseDefinition field_loop_case() {
  return {.name = "field-loop",
          .summary = "a weak loop of field with a sharp rim, carried by a uniform flow",
          .default_cells = 128,
          .parameters = gas_parameters(5.0 / 3, 2, true)
                            .defaults({{"series_interval", 0.25}})
                            .with_map("magnetic_energy")
                            .finish(),
          .make = make_case<FieldLoop>,
          .proportions = {2, 1, 0}};
}

}  // namespace mhdbench
