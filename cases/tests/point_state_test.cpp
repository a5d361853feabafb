#include "cases/configuration.hpp"
#include "cases/support/exact_case.hpp"
#include "cases/support/quadrature.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

struct PointProblem {
  std::string name;
  Index3 cells;
  std::vector<Setting> settings;
  double time;
  double tolerance;  ///< For the error of the quadrature, relative to the state's variation.
};

/// The cases with kinks or jumps have a looser tolerance.
std::vector<PointProblem> point_problems() {
  return {{"vortex", {48, 48, 1}, {}, 0.3, 1e-8},
          {"vortex", {16, 16, 16}, {}, 0.3, 1e-5},
          {"alfven-wave", {8, 6, 6}, {}, 0.3, 1e-8},
          {"damped-alfven-wave", {12, 8, 1}, {}, 0.3, 1e-8},
          {"linear-wave", {12, 1, 1}, {{"amplitude", 0.01}}, 0.2, 1e-8},
          {"general-wave", {8, 6, 6}, {{"amplitude", 0.01}, {"resistivity", 0.02}}, 0.2, 1e-8},
          {"general-wave",
           {8, 6, 1},
           {{"amplitude", 0.01}, {"boundary_x", "wall"}, {"boundary_y", "wall"}},
           0.2,
           1e-8},
          {"pulse", {64, 1, 1}, {{"amplitude", 1e-9}}, 0.2, 1e-4},
          {"pulse", {1, 64, 1}, {{"amplitude", 1e-9}, {"boundary_y", "periodic"}}, 0.24, 1e-4},
          {"pulse",
           {64, 1, 1},
           {{"amplitude", 1e-9}, {"boundary_x", "wall"}, {"magnetic", false}},
           0.5,
           1e-4},
          {"orszag-tang", {24, 24, 1}, {}, 0, 1e-8},
          {"kelvin-helmholtz", {16, 64, 1}, {}, 0, 1e-8},
          {"gresho", {16, 16, 1}, {}, 0, 1e-8},
          {"plane-shock", {40, 5, 1}, {}, 0, 1e-8},
          {"field-loop", {64, 32, 1}, {}, 0.1, 0.3},
          {"shock-tube", {64, 1, 1}, {{"tube", "rj2a"}}, 0.1, 0.1},
          {"shock-tube", {1, 64, 1}, {{"tube", "brio-wu"}}, 0, 1e-8}};
}

std::unique_ptr<Case> case_of(const PointProblem& problem) {
  return configure(find_case(problem.name), find_scheme("S2"), problem.cells, problem.settings)
      .make_case();
}

std::array<double, 8> listed(const CellValues& q) {
  return {q.density, q.momentum[kX], q.momentum[kY], q.momentum[kZ],
          q.energy,  q.b[kX],        q.b[kY],        q.b[kZ]};
}

/// The fluid's mean over a cell, and that of b over its lower faces.
std::array<double, 8> averaged(const PointState& points, const Grid& grid, const Index3& cell) {
  const CellRule rule(grid);
  std::array<double, 8> means{};
  const auto add = [&](const CellRule::Extent& extent, int first, int end) {
    rule.for_each_node(cell, extent, [&](const Vector3& x, double weight, const Index3&) {
      const auto values = listed(points.values(x));
      for (int i = first; i < end; ++i) means[i] += weight * values[i];
    });
  };
  add(CellRule::kCell, 0, 5);
  for (const Axis normal : kAxes)
    add(per_axis([=](Axis axis) { return axis != normal; }), 5 + normal, 6 + normal);
  return means;
}

TEST_CASE("the point values of a case integrate to its averages") {
  for (const PointProblem& problem : point_problems()) {
    CAPTURE(problem.name);
    const auto subject = case_of(problem);
    const Grid& grid = subject->problem().grid;
    const Block block(Communicator(MPI_COMM_SELF), grid, 2);
    State state(block.layout(), subject->problem().physics);
    subject->initialise(block, state);
    if (const auto* solved = dynamic_cast<const ExactCase*>(subject.get()))
      set_averages(block, solved->exact(block, problem.time), state);
    const PointState points = subject->point_state(problem.time);
    const auto first = listed(cell_values(state.fluid, state.magnetic, {}));
    double variation = 0;
    double error = 0;
    for_each_index(block.cells(), [&](const Index3& cell) {
      const auto expected = listed(cell_values(state.fluid, state.magnetic, cell));
      const auto found = averaged(points, grid, cell);
      for (std::size_t i = 0; i < found.size(); ++i) {
        variation = worse(variation, std::abs(expected[i] - first[i]));
        error = worse(error, std::abs(found[i] - expected[i]));
      }
    });
    CHECK(error < problem.tolerance * variation);
  }
}

TEST_CASE(
    "the curl of a case's potential is its field, and the potential is periodic with the box") {
  for (const PointProblem& problem : point_problems()) {
    CAPTURE(problem.name);
    const auto subject = case_of(problem);
    if (!subject->problem().physics.magnetic) continue;
    const Grid& grid = subject->problem().grid;
    const PointState points = subject->point_state(problem.time);
    REQUIRE(points.potential);
    double variation = 0;
    double error = 0;
    for (const double share : {0.03, 0.21, 0.46, 0.56, 0.67, 0.93}) {
      const Vector3 x =
          grid.lower + Vector3{share * grid.length[kX], (1.02 - share) * grid.length[kY],
                               0.52 * grid.length[kZ]};
      Vector3 b = points.mean_field;
      for (const Axis axis : kAxes) {
        if (!grid.active(axis)) continue;
        Vector3 unit{};
        unit[axis] = 1;
        const double step = 1e-4 * grid.length[axis];
        b = b + (0.5 / step) * cross(unit, points.potential(x + step * unit) -
                                               points.potential(x - step * unit));
        if (grid.bounded(axis)) continue;
        Vector3 lower = x;
        lower[axis] = grid.lower[axis];
        const Vector3 upper = lower + grid.length[axis] * unit;
        error = worse(error, norm(points.potential(upper) - points.potential(lower)));
      }
      variation = worse(variation, norm(b - points.mean_field));
      error = worse(error, norm(b - points.values(x).b));
    }
    CHECK(error < 1e-2 * variation);
  }
}

}  // namespace
}  // namespace mhdbench::testing
