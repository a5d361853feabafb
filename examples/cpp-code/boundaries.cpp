// This file fills the ghost cells: their primitives, their tangential b and their fluxes. No
// stencil reaches the normal b beyond the boundary's own faces, which evolve like all others.
#include "solver.hpp"

namespace {

// Returns the inner layer that a ghost layer copies. The inner layers are numbered 0 to n − 1.
int source_layer(Boundary boundary, int layer, int n) {
  const bool lower = layer < 0;
  if (boundary == Boundary::kPeriodic) return lower ? layer + n : layer - n;
  if (boundary == Boundary::kOutflow) return lower ? 0 : n - 1;
  return lower ? -1 - layer : 2 * n - 1 - layer;
}

Index shift_to_source(const Solver& solver, int axis, int layer) {
  const int source = source_layer(solver.job.boundaries[axis], layer, solver.grid.n[axis]);
  return (source - layer) * solver.grid.stride[axis];
}

void fill_layer(Solver& solver, State& conserved, const Box& box, int axis, int layer) {
  const bool wall = solver.job.boundaries[axis] == Boundary::kWall;
  const Index shift = shift_to_source(solver, axis, layer);
  const int b_next = kField + next(axis), b_last = kField + last(axis);
  solver.grid.for_each(layer_of(box, axis, layer), [&](Index c) {
    Cell& ghost = solver.primitive[c];
    ghost = solver.primitive[c + shift];
    conserved[c][b_next] = conserved[c + shift][b_next];
    conserved[c][b_last] = conserved[c + shift][b_last];
    // A wall is a perfect conductor with free slip.
    if (wall) {
      ghost[kVelocity + axis] = -ghost[kVelocity + axis];
      ghost[kField + axis] = -ghost[kField + axis];
    }
  });
}

// The gas sticks to a no-slip wall. The wall conducts perfectly, so no current runs along it.
void reverse_velocity(Solver& solver, const Box& box, int axis) {
  for (int depth = 0; depth < kGhosts; ++depth) {
    for (const int layer : {-1 - depth, solver.grid.n[axis] + depth}) {
      solver.grid.for_each(layer_of(box, axis, layer), [&](Index c) {
        for (int q = kVelocity; q < kVelocity + 3; ++q) solver.primitive[c][q] *= -1;
      });
    }
  }
}

}  // namespace

void fill_ghosts(Solver& solver, State& conserved) {
  const Grid& grid = solver.grid;
  // The layers of each axis span the ghost cells of the others, which fills the corners too.
  Box box = grid.cells();
  for (int axis = 0; axis < 3; ++axis) box = grid.widened(box, axis, kGhosts, kGhosts);
  for (int axis = 0; axis < 3; ++axis) {
    if (!grid.active(axis)) continue;
    for (int depth = 0; depth < kGhosts; ++depth) {
      fill_layer(solver, conserved, box, axis, -1 - depth);
      fill_layer(solver, conserved, box, axis, grid.n[axis] + depth);
    }
    if (solver.job.boundaries[axis] == Boundary::kNoSlip) reverse_velocity(solver, box, axis);
  }
}

void fill_scalar_ghosts(const Solver& solver, std::vector<double>& values) {
  const Grid& grid = solver.grid;
  for (int axis = 0; axis < 3; ++axis) {
    for (int depth = 0; grid.active(axis) && depth < kGhosts; ++depth) {
      for (const int layer : {-1 - depth, grid.n[axis] + depth}) {
        const Index shift = shift_to_source(solver, axis, layer);
        grid.for_each(layer_of(grid.cells(), axis, layer),
                      [&](Index c) { values[c] = values[c + shift]; });
      }
    }
  }
}

// The edges on a boundary of `axis` also need the faces across `normal` in the first ghost layer.
void fill_ghost_fluxes(Solver& solver, int normal, int axis) {
  const Grid& grid = solver.grid;
  if (!grid.active(axis)) return;
  const Boundary boundary = solver.job.boundaries[axis];
  const double parity = boundary == Boundary::kWall ? -1 : 1;
  for (const int layer : {-1, grid.n[axis]}) {
    const Index shift = shift_to_source(solver, axis, layer);
    grid.for_each(layer_of(grid.faces(normal), axis, layer), [&](Index c) {
      solver.flux[normal][c][kField + axis] =
          parity * solver.flux[normal][c + shift][kField + axis];
      solver.lower_share[normal][c] = solver.lower_share[normal][c + shift];
    });
  }
}
