#include "solver/fluxes/edge_shares.hpp"

namespace mhdbench {

EdgeShares::EdgeShares(const Solution& solution, const Slabs& slabs, PendingEdges& pending)
    : solution_(solution),
      slabs_(slabs),
      pending_(pending),
      inner_carry_(slabs.carry_layout(slabs.inner()).collapsed(slabs.outer()), 2),
      outer_carry_(slabs.carry_layout(slabs.outer()), 2),
      discarded_(slabs.carry_layout(slabs.outer()), 2) {}

void EdgeShares::add_inner(const Band& band, const FaceElectric& faces, EdgeFields& edges) {
  if (has_edges(solution_.block().grid(), slabs_.outer()))
    kernels::add_edge_share(share(band, slabs_.inner(), faces, edges));
}

void EdgeShares::add_outer(const Band& band, const FaceElectric& faces, EdgeFields& edges) {
  const Axis outer = slabs_.outer();
  if (!has_edges(solution_.block().grid(), slabs_.inner())) return;
  const kernels::EdgeShare task = share(band, outer, faces, edges);
  if (const Index first = band.loop.box.begin[outer]; band.starts_sweep && first > 0) {
    // A sweep's first result is meaningless, and here it cannot land in a halo, so it is discarded.
    kernels::EdgeShare run_up = task;
    run_up.loop = task.loop.with(outer, first - 1, first);
    run_up.electric = run_up.pending = band.held(discarded_[0]);
    kernels::add_edge_share(run_up);
  }
  kernels::add_edge_share(task);
}

kernels::EdgeShare EdgeShares::share(const Band& band, Axis across, const FaceElectric& faces,
                                     EdgeFields& edges) {
  const Grid& grid = solution_.block().grid();
  const std::array<Axis, 3> turns = grid.axes();
  const Axis normal = slabs_.normal();
  const bool inner = across == slabs_.inner();
  const Axis edge = inner ? slabs_.outer() : slabs_.inner();
  const int tangent = edge == next(normal) ? 0 : 1;
  Loop loop = band.loop;
  if (grid.active(across) && loop.box.begin[across] == 0) {
    loop.box.begin[across] = loop.sweep_start(across);
  }
  return {.loop = loop,
          .normal = normal,
          .across = across,
          .weno = solution_.scheme().weno,
          .left_electric = faces.left[tangent],
          .right_electric = faces.right[tangent],
          .face_speed = faces.speed,
          .normal_field = solution_.field_on_interfaces(normal),
          .carry = band.held(inner ? inner_carry_[0] : outer_carry_[0]),
          .electric = edges[edge],
          .pending = pending_[edge],
          .is_first = std::ranges::find(turns, normal) < std::ranges::find(turns, across)};
}

}  // namespace mhdbench
