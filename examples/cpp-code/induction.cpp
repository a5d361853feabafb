// This file has upwind constrained transport (Gardiner and Stone 2005): the electric field
// E = −v×b on the edges, and Faraday's law for b on the faces.
#include <algorithm>

#include "solver.hpp"

namespace {

// The upwind side changes smoothly over this range of the flow's Courant number, so that round-off
// does not choose it in a gas at rest.
constexpr double kStagnant = 1e-3;

void find_lower_shares(Solver& solver, int axis, double dt) {
  const Grid& grid = solver.grid;
  const State& w = solver.primitive;
  const double scale = dt * grid.per_length[axis] / kStagnant;
  grid.for_each(grid.faces(axis), [&](Index c) {
    const double densities = w[c - grid.stride[axis]][kDensity] + w[c][kDensity];
    const double lean = scale * solver.flux[axis][c][kDensity] / densities;
    solver.lower_share[axis][c] = 0.5 + std::min(std::max(lean, -0.5), 0.5);
  });
}

// An edge along k joins two faces across i and two across j. The field on each face is carried to
// the edge with the slope that it has in the cell upwind of that face.
void find_upwind_edges(Solver& solver, int k) {
  const int i = next(k), j = last(k);
  const Index di = solver.grid.stride[i], dj = solver.grid.stride[j];
  const auto on_i = [&](Index c) { return -solver.flux[i][c][kField + j]; };
  const auto on_j = [&](Index c) { return solver.flux[j][c][kField + i]; };
  const auto in_cell = [&](Index c) {
    const Cell& w = solver.primitive[c];
    return w[kVelocity + j] * w[kField + i] - w[kVelocity + i] * w[kField + j];
  };
  const auto upwind = [&](int axis, Index face, double lower, double upper) {
    const double share = solver.lower_share[axis][face];
    return share * lower + (1 - share) * upper;
  };
  solver.grid.for_each(solver.grid.edges(k), [&](Index c) {
    // The points of the compass name what lies around the edge, with i to the east and j north.
    const double north = on_i(c), south = on_i(c - dj), east = on_j(c), west = on_j(c - di);
    const double ne = in_cell(c), nw = in_cell(c - di);
    const double se = in_cell(c - dj), sw = in_cell(c - di - dj);
    const double from_north = north + upwind(i, c, west - nw, east - ne);
    const double from_south = south + upwind(i, c - dj, west - sw, east - se);
    const double from_east = east + upwind(j, c, south - se, north - ne);
    const double from_west = west + upwind(j, c - di, south - sw, north - nw);
    solver.electric[k][c] = ((from_north + from_south) + (from_east + from_west)) / 4;
  });
}

}  // namespace

void find_electric_field(Solver& solver, double dt) {
  const Grid& grid = solver.grid;
  for (int normal = 0; normal < 3; ++normal) {
    const bool has_corners = grid.active(next(normal)) || grid.active(last(normal));
    if (!grid.active(normal) || !has_corners) continue;
    find_lower_shares(solver, normal, dt);
    fill_ghost_fluxes(solver, normal, next(normal));
    fill_ghost_fluxes(solver, normal, last(normal));
  }
  for (int k = 0; k < 3; ++k) {
    const int i = next(k), j = last(k);
    std::vector<double>& electric = solver.electric[k];
    // An edge that has only one active axis across it coincides with a face.
    if (grid.active(i) && grid.active(j)) {
      find_upwind_edges(solver, k);
    } else if (grid.active(i)) {
      grid.for_each(grid.edges(k), [&](Index c) { electric[c] = -solver.flux[i][c][kField + j]; });
    } else if (grid.active(j)) {
      grid.for_each(grid.edges(k), [&](Index c) { electric[c] = solver.flux[j][c][kField + i]; });
    }
  }
}

void advance_field(const Solver& solver, State& conserved, double dt) {
  const Grid& grid = solver.grid;
  for (int i = 0; i < 3; ++i) {
    const int j = next(i), k = last(i);
    const std::vector<double>&e_j = solver.electric[j], &e_k = solver.electric[k];
    grid.for_each(grid.faces(i), [&](Index c) {
      const double curl = (e_k[c + grid.stride[j]] - e_k[c]) * grid.per_length[j] -
                          (e_j[c + grid.stride[k]] - e_j[c]) * grid.per_length[k];
      conserved[c][kField + i] -= dt * curl;
    });
  }
}
