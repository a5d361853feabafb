#include "solver/fields/centre_values.hpp"

#include "solver/kernels/transform.hpp"

namespace mhdbench {

CentreValues::CentreValues(const Solution& solution)
    : solution_(solution),
      layer_axis_(solution.block().layer_axis()),
      whole_(solution.block().place() != Place::kHost),
      transforms_(solution.scheme().cell_reach() > 0),
      fluid_(layout(), transforms_ ? solution.physics().fluid_components() : 0),
      magnetic_(layout(), transforms_ ? solution.physics().magnetic_components() : 0) {}

Box CentreValues::move_to(Index k) {
  const Box cells = solution_.block().cells();
  const Box layer = whole_ ? cells : cells.layer(layer_axis_, k);
  if (transforms_) {
    transform(layer, solution_.state().fluid, fluid_);
    transform(layer, solution_.cell_field(), magnetic_);
    if (const ShockSensor* sensor = solution_.sensor())
      sensor->fall_back_on_averages(layer, solution_.state(), fluid_[0], magnetic_[0]);
  }
  layer_ = k;
  return layer;
}

void CentreValues::transform(const Box& layer, const CellFields& averages,
                             CentreFields& points) const {
  kernels::transform_cells({.loop = solution_.block().loop(layer),
                            .direction = Towards::kPoints,
                            .reach = solution_.scheme().cell_reach(),
                            .components = averages.components(),
                            .from = averages[0],
                            .to = points[0]});
}

}  // namespace mhdbench
