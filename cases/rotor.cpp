// A dense disc that spins in a uniform field and winds it up (Balsara and Spicer 1999; the first
// rotor of Tóth 2000). The density is 1 + 9f, where f is 1 within r = 0.1 and falls linearly to 0
// at r = 0.115. The disc's angular velocity is 20, and the speed in the taper is 2f.

#include <algorithm>
#include <numbers>

#include "cases/support/sampled.hpp"
#include "cases/support/symmetry.hpp"

namespace mhdbench {
namespace {

class Rotor : public SampledCase {
 public:
  explicit Rotor(const Configuration& configuration)
      : SampledCase(common_problem(configuration, {1, 1, 1}, {-0.5, -0.5, -0.5})) {}

  [[nodiscard]] PointFlow start() const override {
    const Vector3 b{2.5 * std::numbers::inv_sqrtpi, 0, 0};
    return {[b, &physics = problem().physics](const Vector3& x) {
              const double radius = norm({x[kX], x[kY], 0});
              const double taper = std::clamp((0.115 - radius) / 0.015, 0.0, 1.0);
              const double spin = 2 * taper / std::max(radius, 0.1);
              return conserved(physics, 1 + 9 * taper, spin * Vector3{-x[kY], x[kX], 0}, 1, b);
            },
            {b}};
  }

  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double /*time*/) const override {
    return asymmetry(block, state, Symmetry::kHalfTurn);
  }
};

}  // namespace

CaseDefinition rotor_case() {
  return {.name = "rotor",
          .summary = "a dense, spinning disc that winds up a field",
          .default_cells = 128,
          .parameters = gas_parameters(1.4, 0.15, true)
                            .with_boundaries(Boundary::kOutflow)
                            .with_map("density")
                            .finish(),
          .make = make_case<Rotor>,
          .proportions = kSquare,
          .has_shocks = true};
}

}  // namespace mhdbench
