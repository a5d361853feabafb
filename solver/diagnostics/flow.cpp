#include "solver/diagnostics/flow.hpp"

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/fields/centre_values.hpp"

namespace mhdbench {

FlowSummary summarise_flow(const Solution& solution) {
  const Physics& physics = solution.physics();
  const double gamma = physics.effective_gamma();
  const auto [kinetic, magnetic, total, sound, mach_squared, helicity] =
      volume_means_in_threads(solution.block(), [&] {
        return [&, centres = CentreValues(solution)](const Index3& cell) mutable {
          const CellValues q = centres(cell);
          const Vector3 v = q.velocity();
          const double c2 = gamma * q.pressure(physics) / q.density;
          return std::array{q.kinetic_energy(), q.magnetic_energy(), q.energy,
                            std::sqrt(c2),      dot(v, v) / c2,      dot(v, q.b)};
        };
      });
  return {kinetic,
          magnetic,
          physics.has_energy() ? total : kinetic + magnetic,
          sound,
          std::sqrt(mach_squared),
          helicity};
}

}  // namespace mhdbench
