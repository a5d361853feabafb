#include "cases/support/point_field.hpp"

namespace mhdbench {

FieldAverages::FieldAverages(const Grid& grid, PointField field)
    : grid_(grid),
      field_(std::move(field)),
      rule_(grid),
      lattice_{per_axis([&](Axis i) { return grid.active(i) ? std::ssize(rule_.nodes()) : 1; })} {
  for (const QuadratureNode& node : rule_.nodes()) offsets_.push_back(node.offset);
  offsets_.insert(offsets_.end(), {-0.5, 0.5});
  for (std::size_t node = 0; node < rule_.nodes().size(); ++node)
    slope_weights_.push_back(derivative_weights(offsets_, node));
}

/// Averages the differences from the central value, so that a constant is reproduced to the bit.
double FieldAverages::mean(const PointFunction& function, const Index3& cell,
                           const CellRule::Extent& extent) const {
  if (!function) return 0;
  const double central = function(rule_.middle(cell, extent));
  double change = 0;
  rule_.for_each_node(cell, extent, [&](const Vector3& x, double weight, const Index3&) {
    change += weight * (function(x) - central);
  });
  return central + change;
}

Vector3 FieldAverages::mean(const Index3& cell, bool over_cell) const {
  return per_axis([&](Axis normal) {
    CellRule::Extent extent = CellRule::kCell;
    extent[normal] = over_cell;
    const auto slope = [&](Axis component, Axis axis) {
      if (!grid_.active(axis)) return 0.0;
      CellRule::Extent side = extent;
      side[axis] = false;
      const PointFunction& potential = field_.potential[component];
      return (mean(potential, cell + along(axis, 1), side) - mean(potential, cell, side)) /
             grid_.spacing(axis);
    };
    return field_.uniform[normal] + mean(field_.varying[normal], cell, extent) +
           (slope(previous(normal), next(normal)) - slope(next(normal), previous(normal)));
  });
}

/// The polynomial goes through the faces as well as the nodes. Then its error is orthogonal to
/// smooth functions, and the mean of b² keeps the order of the rule.
void FieldAverages::add_slopes(const PointFunction& function, Axis axis, double sign,
                               const Index3& cell, std::vector<double>& values) const {
  if (!function || !grid_.active(axis)) return;
  CellRule::Extent face = CellRule::kCell;
  face[axis] = false;
  std::vector<double> line(offsets_.size());
  rule_.for_each_node(cell, face, [&](Vector3 x, double, const Index3& first) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      x[axis] = grid_.centre(axis, cell[axis]) + offsets_[i] * grid_.spacing(axis);
      line[i] = function(x);
    }
    for (Index node = 0; node < lattice_.cells[axis]; ++node) {
      double slope = 0;
      for (std::size_t i = 0; i < line.size(); ++i)
        slope += slope_weights_[node][i] * (line[i] - line[node]);
      values[lattice_.ordinal(first + along(axis, node))] += sign * slope / grid_.spacing(axis);
    }
  });
}

double FieldAverages::energy(const Index3& cell) const {
  double total = 0;
  for (const Axis i : kAxes) {
    std::vector b(lattice_.cell_count(), field_.uniform[i]);
    add_slopes(field_.potential[previous(i)], next(i), 1, cell, b);
    add_slopes(field_.potential[next(i)], previous(i), -1, cell, b);
    rule_.for_each_node(
        cell, CellRule::kCell, [&](const Vector3& x, double weight, const Index3& n) {
          const double value =
              b[lattice_.ordinal(n)] + (field_.varying[i] ? field_.varying[i](x) : 0);
          total += weight * value * value / 2;
        });
  }
  return total;
}

}  // namespace mhdbench
