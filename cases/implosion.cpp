// A shock that runs into a corner of a closed box, and drives a jet along its diagonal (Liska and
// Wendroff 2003). The gas has (ρ, p) = (0.125, 0.14) where x + y < 0.15, and (1, 1) elsewhere.

#include "cases/support/sampled.hpp"
#include "cases/support/symmetry.hpp"

namespace mhdbench {
namespace {

class Implosion : public SampledCase {
 public:
  explicit Implosion(const Configuration& configuration)
      : SampledCase(without_field(common_problem(configuration, {0.3, 0.3, 0.3}))) {}

  [[nodiscard]] PointFlow start() const override {
    return {[&physics = problem().physics](const Vector3& x) {
      // Nodes of the quadrature lie on the jump itself, and count half for each side.
      const double beyond = x[kX] + x[kY] - 0.15;
      const double share = std::abs(beyond) < 1e-12 ? 0.5 : beyond > 0 ? 1 : 0;
      return conserved(physics, std::lerp(0.125, 1, share), {}, std::lerp(0.14, 1, share), {});
    }};
  }

  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double /*time*/) const override {
    return asymmetry(block, state, Symmetry::kDiagonal);
  }
};

}  // namespace

CaseDefinition implosion_case() {
  return {.name = "implosion",
          .summary = "a shock that echoes between walls and drives a jet along the diagonal",
          .default_cells = 100,
          .parameters = gas_parameters(1.4, 2.5, false)
                            .with_boundaries(Boundary::kWall)
                            .with_map("density")
                            .finish(),
          .make = make_case<Implosion>,
          .proportions = kSquare,
          .has_shocks = true};
}

}  // namespace mhdbench
