#include "solver/fields/centre_values.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {

CentreValues::CentreValues(const Solution& solution)
    : solution_(solution),
      transforms_(solution.scheme().cell_reach() > 0),
      fluid_(layout(), solution.physics().fluid_components()),
      magnetic_(layout(), solution.physics().magnetic_components()) {}

Box CentreValues::move_to(Index k) {
  const Box plane = solution_.block().cells().layer(kZ, k);
  if (transforms_) {
    transform(plane, solution_.state().fluid, fluid_);
    transform(plane, solution_.cell_field(), magnetic_);
  }
  plane_ = k;
  return plane;
}

void CentreValues::transform(const Box& plane, const CellFields& averages,
                             CentreFields& points) const {
  kernels::transform_cells({.loop = {plane},
                            .direction = Towards::kPoints,
                            .reach = solution_.scheme().cell_reach(),
                            .components = averages.components(),
                            .from = averages[0],
                            .to = points[0]});
}

}  // namespace mhdbench
