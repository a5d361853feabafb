#include "solver/forcing/force.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/update.hpp"
#include "solver/stencils/interpolation.hpp"

namespace mhdbench {

void Force::set_acceleration(const FourierVector& pattern) {
  const Block& block = solution_.block();
  if (acceleration_.components() == 0) acceleration_ = CentreFields(block.layout_without_halo(), 3);
  for (const Axis axis : kAxes) {
    pattern[axis].write_to(block, block.cells(), kCellCentre, acceleration_[axis]);
  }
}

void Force::set_magnetic_force(const FourierVector& pattern) {
  const Block& block = solution_.block();
  if (electric_.components() == 0) {
    electric_ = EdgeFields(block.sweep_layout(), 3);
    magnetic_force_ = CentreFields(block.layout_without_halo(), 3);
    on_faces_ = FaceFields(block.layout(), 1);
    on_cells_ = CellFields(block.layout(), 1);
  }
  const FourierVector electric = electric_field_of(pattern, block.grid());
  for (const Axis axis : kAxes) {
    electric[axis].write_to(block, edges_of(block), edge_average(axis), electric_[axis]);
  }
  const Loop cells = block.loop();
  for (const Axis axis : kAxes) {
    kernels::negative_curl({cells, axis, block.grid().spacings(), electric_[0], on_faces_[0]});
    halo_.fill(cells.box, axis, block.halo(), {on_faces_[0], {&kFaceFieldParities[axis], 1}});
    kernels::convolve({cells, axis, stencils::kFaceToVolume[solution_.scheme().weno.radius],
                       on_faces_[0], on_cells_[0]});
    halo_.fill(on_cells_, {&kPolarVector[axis], 1});
    kernels::transform_cells({cells, Towards::kPoints, solution_.scheme().cell_reach(), 1,
                              on_cells_[0], magnetic_force_[axis]});
  }
}

}  // namespace mhdbench
