// The vortex of Orszag and Tang (1979), which steepens into interacting shocks. In the unit square,
//
//   ρ = 25/36π,   p = 5/12π,   v = (−sin 2πy, sin 2πx),   b = (−sin 2πy, sin 4πx)/√4π.

#include <numbers>

#include "cases/support/fine_run.hpp"
#include "cases/support/sampled.hpp"
#include "cases/support/symmetry.hpp"

namespace mhdbench {
namespace {

constexpr Index3 kOrszagTangCells{64, 64, 1};
constexpr std::array<double, product(kOrszagTangCells)> kOrszagTangDensity{
#include "cases/data/orszag_tang.inc"
};

class OrszagTang : public SampledCase {
 public:
  explicit OrszagTang(const Configuration& configuration)
      : SampledCase(common_problem(configuration, {1, 1, 1})),
        fine_run_(configuration, kOrszagTangCells, kOrszagTangDensity) {}

  [[nodiscard]] PointFlow start() const override {
    constexpr double kPi = std::numbers::pi;
    static constexpr double kStrength = std::numbers::inv_sqrtpi / 2;
    return {.values =
                [&physics = problem().physics](const Vector3& x) {
                  const double across = -std::sin(2 * kPi * x[kY]);
                  return conserved(physics, 25 / (36 * kPi), {across, std::sin(2 * kPi * x[kX]), 0},
                                   5 / (12 * kPi),
                                   kStrength * Vector3{across, std::sin(4 * kPi * x[kX]), 0});
                },
            .field = {.potential = {{{{}, {}, [](const Vector3& x) {
                                        return kStrength / (4 * kPi) *
                                               (std::cos(4 * kPi * x[kX]) +
                                                2 * std::cos(2 * kPi * x[kY]));
                                      }}}}}};
  }

  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double time) const override {
    Metrics metrics = fine_run_.distance(block, state, time);
    append(metrics, asymmetry(block, state, Symmetry::kHalfTurn));
    return metrics;
  }

 private:
  FineRun fine_run_;
};

}  // namespace

CaseDefinition orszag_tang_case() {
  return {.name = "orszag-tang",
          .summary = "a magnetised vortex that steepens into interacting shocks",
          .default_cells = 128,
          .parameters = gas_parameters(5.0 / 3, 0.5, true).with_map("density").finish(),
          .make = make_case<OrszagTang>,
          .proportions = kSquare,
          .has_shocks = true};
}

}  // namespace mhdbench
