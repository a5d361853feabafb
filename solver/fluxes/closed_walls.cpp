#include "solver/fluxes/closed_walls.hpp"

#include "solver/kernels/copy.hpp"
#include "solver/physics.hpp"

namespace mhdbench {
namespace {

/// Calls `visit(end, face)` with the index of each fitted wall of the block along an axis.
template <class Visit>
void for_each_fitted_wall(const Block& block, Axis normal, Visit visit) {
  for (const AxisEnd end : kAxisEnds) {
    if (block.at_end(normal, end) && block.grid().has_fitted_wall(normal, end))
      visit(end, end == AxisEnd::kLower ? 0 : block.cells().end[normal]);
  }
}

}  // namespace

void close_walls(const Block& block, int variable, Axis normal, const Box& faces, View flux) {
  for_each_fitted_wall(block, normal, [&](AxisEnd end, Index face) {
    const bool is_momentum = variable >= kMomentum && variable < kMomentum + 3;
    const bool sticks = block.grid().boundary(normal, end) == Boundary::kNoSlip;
    if (variable == kMomentum + normal || (is_momentum && sticks)) return;
    if (faces.begin[normal] <= face && face < faces.end[normal])
      kernels::fill({block.loop(faces.layer(normal, face)), 0, flux});
  });
}

void close_walls(const Block& block, EdgeFields& electric) {
  if (electric.components() == 0) return;
  for (const Axis normal : kAxes) {
    for_each_fitted_wall(block, normal, [&](AxisEnd /*end*/, Index face) {
      for (const Axis edge : {next(normal), previous(normal)})
        kernels::fill({block.loop(block.edges().layer(normal, face - 1)), 0, electric[edge]});
    });
  }
}

}  // namespace mhdbench
