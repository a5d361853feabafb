#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "job.hpp"

// A state has eight numbers a cell. The conserved state holds the density, the momentum, the total
// energy and b on the cell's lower faces. The primitive state holds the density, the velocity, the
// pressure and b at the cell's centre. The magnetic pressure is b²/2.
using Cell = std::array<double, 8>;
using State = std::vector<Cell>;
constexpr int kDensity = 0, kMomentum = 1, kEnergy = 4, kField = 5;
constexpr int kVelocity = 1, kPressure = 4;

using Index = std::ptrdiff_t;
constexpr int kGhosts = 2;

// The axes i, next(i) and last(i) form a right-handed set.
constexpr int next(int axis) { return axis == 2 ? 0 : axis + 1; }
constexpr int last(int axis) { return axis == 0 ? 2 : axis - 1; }

// A box is a range of cells, from `begin` up to but without `end`.
struct Box {
  std::array<int, 3> begin, end;
};

inline Box layer_of(Box box, int axis, int layer) {
  box.begin[axis] = layer;
  box.end[axis] = layer + 1;
  return box;
}

// An inactive axis has no ghost cells and a stride of zero, so that each cell is its own neighbour
// and every difference along that axis vanishes.
struct Grid {
  std::array<int, 3> n;
  std::array<Index, 3> stride{};
  std::array<double, 3> per_length{};  // These are the inverse sides of a cell.
  Index origin = 0, size = 1;

  explicit Grid(const Job& job) : n(job.n) {
    for (int axis = 0; axis < 3; ++axis) {
      if (!active(axis)) continue;
      stride[axis] = size;
      per_length[axis] = 1 / job.spacing[axis];
      origin += kGhosts * size;
      size *= n[axis] + 2 * kGhosts;
    }
  }

  bool active(int axis) const { return n[axis] > 1; }

  Box widened(Box box, int axis, int below, int above) const {
    if (active(axis)) {
      box.begin[axis] -= below;
      box.end[axis] += above;
    }
    return box;
  }

  // A cell's lower faces and edges have the same index as the cell.
  Box cells() const { return {{0, 0, 0}, n}; }
  Box faces(int normal) const { return widened(cells(), normal, 0, 1); }
  Box edges(int along) const { return widened(faces(next(along)), last(along), 0, 1); }

  template <typename Visit>
  void for_each(const Box& box, Visit visit) const {
    for (int z = box.begin[2]; z < box.end[2]; ++z) {
      for (int y = box.begin[1]; y < box.end[1]; ++y) {
        const Index row = origin + y * stride[1] + z * stride[2];
        for (int x = box.begin[0]; x < box.end[0]; ++x) visit(row + x);
      }
    }
  }
};
