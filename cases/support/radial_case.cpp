#include "cases/support/radial_case.hpp"

#include "cases/support/quadrature.hpp"
#include "cases/support/symmetry.hpp"

namespace mhdbench {
namespace {

void add_share(double share, const CellValues& part, CellValues& sum) {
  sum.density += share * part.density;
  sum.momentum = sum.momentum + share * part.momentum;
  sum.energy += share * part.energy;
}

Vector3 within_active_axes(const Grid& grid, const Vector3& vector) {
  return per_axis([&](Axis axis) { return grid.active(axis) ? vector[axis] : 0; });
}

}  // namespace

CellValues RadialCase::values_at(const Vector3& position, double time) const {
  const Vector3 outwards = within_active_axes(problem().grid, position);
  const double radius = norm(outwards);
  const Shell gas = shell(radius, time);
  return conserved(problem().physics, gas.density, (radius > 0 ? gas.speed / radius : 0) * outwards,
                   gas.pressure, {});
}

CellValues RadialCase::mean_over(const Vector3& centre, const Vector3& sides, double time,
                                 int halvings) const {
  static const std::vector<QuadratureNode> gauss = gauss_legendre(3);
  static const std::vector<QuadratureNode> halves{{-0.25, 0.5}, {0.25, 0.5}};
  const bool is_cut = halvings > 0 && std::abs(norm(centre) - shock_radius(time)) < norm(sides) / 2;
  const std::vector<QuadratureNode>& nodes = is_cut ? halves : gauss;
  const Index3 counts = per_axis([&](Axis i) { return sides[i] > 0 ? std::ssize(nodes) : 1; });
  CellValues mean;
  for_each_index({{}, counts}, [&](const Index3& n) {
    const auto node =
        per_axis([&](Axis i) { return sides[i] > 0 ? nodes[n[i]] : QuadratureNode{0, 1}; });
    const Vector3 place = centre + per_axis([&](Axis i) { return node[i].offset * sides[i]; });
    add_share(product(per_axis([&](Axis i) { return node[i].weight; })),
              is_cut ? mean_over(place, 0.5 * sides, time, halvings - 1) : values_at(place, time),
              mean);
  });
  return mean;
}

ExactCase::Averages RadialCase::exact(const Block& block, double time) const {
  // How often a cell that the shock cuts is halved, in 1D, 2D and 3D.
  constexpr std::array kHalvings{30, 6, 2};
  return [this, time, grid = block.grid(), first = block.global({}),
          halvings = kHalvings.at(dimensions() - 1)](const Index3& cell) {
    return mean_over(within_active_axes(grid, centre_of(grid, first + cell)),
                     within_active_axes(grid, grid.spacings()), time, halvings);
  };
}

PointState RadialCase::point_state(double time) const {
  return {.values = [this, time](const Vector3& position) { return values_at(position, time); },
          .potential = [](const Vector3&) { return Vector3{}; }};
}

Metrics RadialCase::conclude(const Block& block, const State& state, double /*time*/) const {
  return asymmetry(block, state, Symmetry::kHalfTurn);
}

}  // namespace mhdbench
