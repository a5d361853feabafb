#include "cases/support/sampled.hpp"

namespace mhdbench {
namespace {

Vector3 value_of(const Triple<PointFunction>& vector, const Vector3& position) {
  return per_axis([&](Axis axis) { return vector[axis] ? vector[axis](position) : 0; });
}

Vector3 curl_at(const Grid& grid, const Triple<PointFunction>& vector, const Vector3& position) {
  static const std::vector<double> steps{0, -1, 1, -2, 2, -3, 3, -4, 4};
  static const std::vector<double> weights = derivative_weights(steps, 0);
  const auto slope = [&](Axis component, Axis axis) {
    const PointFunction& function = vector[component];
    if (!function || !grid.active(axis)) return 0.0;
    const double step = grid.spacing(axis) / 16;
    const double central = function(position);
    double sum = 0;
    for (std::size_t i = 1; i < steps.size(); ++i) {
      Vector3 near = position;
      near[axis] += steps[i] * step;
      sum += weights[i] * (function(near) - central);
    }
    return sum / step;
  };
  return per_axis(
      [&](Axis i) { return slope(previous(i), next(i)) - slope(next(i), previous(i)); });
}

/// Compares the two ends of each periodic axis at a few arbitrary places, chosen so that a formula
/// is unlikely to agree there by chance.
bool is_periodic(const Grid& grid, const Triple<PointFunction>& vector) {
  double largest = 0;
  double mismatch = 0;
  for (const double share : {0.137, 0.419, 0.773}) {
    const Vector3 inside = grid.lower + share * grid.length;
    largest = std::max(largest, norm(value_of(vector, inside)));
    for (const Axis axis : kAxes) {
      if (!grid.active(axis) || grid.bounded(axis)) continue;
      Vector3 lower = inside;
      Vector3 upper = inside;
      lower[axis] = grid.lower[axis];
      upper[axis] = grid.lower[axis] + grid.length[axis];
      mismatch = std::max(mismatch, norm(value_of(vector, upper) - value_of(vector, lower)));
    }
  }
  return mismatch <= 1e-9 * largest;
}

}  // namespace

PointState point_state_of(const Grid& grid, const PointFlow& flow) {
  const PointField& field = flow.field;
  PointState state{[grid, flow](const Vector3& x) {
                     const auto& [uniform, varying, potential] = flow.field;
                     return in_field(flow.values(x),
                                     uniform + value_of(varying, x) + curl_at(grid, potential, x));
                   },
                   field.uniform};
  const auto is_given = [](const PointFunction& function) { return function != nullptr; };
  if (std::ranges::none_of(field.varying, is_given) && is_periodic(grid, field.potential))
    state.potential = [given = field.potential](const Vector3& x) { return value_of(given, x); };
  return state;
}

PointState SampledCase::point_state(double /*time*/) const {
  return point_state_of(problem().grid, start());
}

/// Averages the differences from the central value, so that a uniform gas stays uniform to the bit.
CellValues average_over(const CellRule& rule, const Index3& cell,
                        const std::function<CellValues(const Vector3&)>& values) {
  CellValues mean = values(rule.middle(cell, CellRule::kCell));
  CellValues change;
  rule.for_each_node(cell, CellRule::kCell, [&](const Vector3& x, double weight, const Index3&) {
    const CellValues q = values(x);
    change.density += weight * (q.density - mean.density);
    change.momentum = change.momentum + weight * (q.momentum - mean.momentum);
    change.energy += weight * (q.energy - mean.energy);
    for (int i = 0; i < kMostScalars; ++i)
      change.scalars[i] += weight * (q.scalars[i] - mean.scalars[i]);
  });
  mean.density += change.density;
  mean.momentum = mean.momentum + change.momentum;
  mean.energy += change.energy;
  for (int i = 0; i < kMostScalars; ++i) mean.scalars[i] += change.scalars[i];
  return mean;
}

ExactCase::Averages sampled_averages(const Block& block, PointFlow flow) {
  return [rule = CellRule(block.grid()), field = FieldAverages(block.grid(), std::move(flow.field)),
          first = block.global({}), values = std::move(flow.values)](const Index3& local) {
    CellValues mean = average_over(rule, first + local, values);
    mean.b = field.on_faces(first + local);
    return mean;
  };
}

void SampledCase::initialise(const Block& block, State& state) const {
  set_averages(block, sampled_averages(block, start()), state);
}

}  // namespace mhdbench
