#include "harness/foreign/curl.hpp"

#include <numeric>

#include "cases/support/quadrature.hpp"
#include "solver/mesh/box.hpp"

namespace mhdbench {
namespace {

/// The derivative along one active axis.
class Difference {
 public:
  Difference(const Grid& grid, Axis axis, int order) : grid_(grid), axis_(axis) {
    // Near a boundary the stencil is one-sided, and a wider one would amplify round-off too much.
    constexpr Index kWidestShifted = 11;
    Index width = Index{order + 1} / 2 * 2 + 1;
    if (grid.bounded(axis)) width = std::min({width, kWidestShifted, grid.cells[axis]});
    std::vector<double> places(width);
    std::iota(places.begin(), places.end(), 0);
    for (Index at = 0; at < width; ++at) weights_.push_back(derivative_weights(places, at));
  }

  [[nodiscard]] double operator()(const std::vector<double>& values, const Index3& cell) const {
    const Index width = std::ssize(weights_);
    const Index cells = grid_.cells[axis_];
    Index first = cell[axis_] - width / 2;
    if (grid_.bounded(axis_)) first = std::clamp<Index>(first, 0, cells - width);
    const double central = values[grid_.ordinal(cell)];
    double sum = 0;
    for (Index i = 0; i < width; ++i) {
      Index3 other = cell;
      other[axis_] = ((first + i) % cells + cells) % cells;
      sum += weights_[cell[axis_] - first][i] * (values[grid_.ordinal(other)] - central);
    }
    return sum / grid_.spacing(axis_);
  }

 private:
  Grid grid_;
  Axis axis_;
  std::vector<std::vector<double>> weights_;  ///< For each place of the cell within the stencil.
};

}  // namespace

CentredVector curl_of(const CentredVector& potential, const Vector3& mean, const Grid& grid,
                      int order) {
  CentredVector b = per_axis([&](Axis axis) { return std::vector(grid.cell_count(), mean[axis]); });
  for (const Axis axis : kAxes) {
    if (!grid.active(axis)) continue;
    const Difference slope(grid, axis, order);
    for_each_index({{}, grid.cells}, [&](const Index3& cell) {
      b[previous(axis)][grid.ordinal(cell)] += slope(potential[next(axis)], cell);
      b[next(axis)][grid.ordinal(cell)] -= slope(potential[previous(axis)], cell);
    });
  }
  return b;
}

}  // namespace mhdbench
