#include "solver/forcing/force.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/update.hpp"
#include "solver/stencils/interpolation.hpp"

namespace mhdbench {

Force::Force(const Solution& solution, Parts parts)
    : solution_(solution),
      parts_(parts),
      sampler_(solution.block()),
      halo_(solution.block()),
      acceleration_(solution.block().layout_without_halo(), parts.kinetic ? 3 : 0),
      electric_(solution.block().sweep_layout(), parts.magnetic ? 3 : 0),
      magnetic_force_(solution.block().layout_without_halo(), electric_.components()),
      on_faces_(solution.block().layout(), parts.magnetic ? 1 : 0),
      on_cells_(solution.block().layout(), on_faces_.components()) {}

void Force::set_acceleration(const FourierVector& pattern) {
  for (const Axis axis : kAxes)
    sampler_.write(pattern[axis], solution_.block().cells(), kCellCentre, acceleration_[axis]);
}

void Force::set_magnetic_force(const FourierVector& pattern) {
  const Block& block = solution_.block();
  const FourierVector electric = electric_field_of(pattern, block.grid());
  for (const Axis axis : kAxes)
    sampler_.write(electric[axis], block.edges(), edge_average(axis), electric_[axis]);
  const Loop cells = block.loop();
  for (const Axis axis : kAxes) {
    kernels::negative_curl({cells, axis, block.grid().spacings(), electric_[0], on_faces_[0]});
    halo_.fill(cells.box, axis, block.halo(), {on_faces_[0], {&kFaceFieldParities[axis], 1}});
    kernels::convolve({cells, axis, stencils::kFaceToVolume[solution_.scheme().weno.radius],
                       on_faces_[0], on_cells_[0]});
    halo_.fill(on_cells_, {&kMagneticVector[axis], 1});
    kernels::transform_cells({cells, Towards::kPoints, solution_.scheme().cell_reach(), 1,
                              on_cells_[0], magnetic_force_[axis]});
  }
}

}  // namespace mhdbench
