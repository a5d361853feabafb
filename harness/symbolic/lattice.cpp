#include "harness/symbolic/lattice.hpp"

#include <functional>
#include <utility>

#include "solver/stencils/line.hpp"

namespace mhdbench {
namespace {

/// The number of points that each instruction processes at a time.
constexpr Index kBatch = 32;
using Batch = std::array<double, kBatch>;
using Node = ExpressionGraph::Node;

constexpr stencils::Line kToAverages =
    stencils::transformation(Towards::kAverages, stencils::kMaxRadius);

/// The first registers hold x, y, z and t.
constexpr int kVariableCount = 4;

void execute_node(const Node& node, const std::vector<Batch>& registers, Batch& result) {
  using enum ExpressionGraph::Kind;
  const auto argument = [&](int i) -> const Batch& {
    return registers[std::max(node.arguments.at(i), 0)];
  };
  const auto apply = [&, &a = argument(0), &b = argument(1)](auto operation) {
    for (Index i = 0; i < kBatch; ++i) result[i] = operation(a[i], b[i]);
  };
  switch (node.kind) {
    case kSum:
      return apply(std::plus{});
    case kDifference:
      return apply(std::minus{});
    case kProduct:
      return apply(std::multiplies{});
    case kQuotient:
      return apply(std::divides{});
    case kFunction:
      return apply(elementary_functions()[node.index].value);
    case kChoice:
      for (Index i = 0; i < kBatch; ++i) result[i] = argument(argument(0)[i] != 0 ? 1 : 2)[i];
      return;
    default:
      return result.fill(node.number);
  }
}

/// Converts point values to averages along one axis. The box loses the stencil's reach at each end.
std::vector<double> averaged(const std::vector<double>& values, const Index3& extent, Axis axis) {
  const Grid from{extent};
  const Grid to{extent - along(axis, Index{2} * kToAverages.reach())};
  const Index stride = from.ordinal(along(axis, 1));
  std::vector<double> means(to.cell_count());
  for_each_index(Box{{}, to.cells}.layer(kX, 0), [&](const Index3& row) {
    const double* middle = &values[from.ordinal(row + along(axis, kToAverages.reach()))];
    double* result = &means[to.ordinal(row)];
    for (Index i = 0; i < to.cells[kX]; ++i) {
      double change = 0;
      for (Index n = kToAverages.reach(); n > 0; --n)
        change += kToAverages.weight[n - 1] *
                  (middle[i + n * stride] + middle[i - n * stride] - 2 * middle[i]);
      result[i] = middle[i] + change;
    }
  });
  return means;
}

}  // namespace

/// A register is used again once its last reader has run, so that the work stays in the cache.
LatticeAverages::LatticeAverages(ExpressionGraph& graph, const std::vector<Expression>& expressions,
                                 const Triple<Spot>& spots)
    : spots_(spots), registers_(kVariableCount) {
  for (const Expression& expression : expressions) outputs_.push_back(graph.node_of(expression));
  const std::vector<Node>& nodes = graph.nodes();
  const int count = static_cast<int>(nodes.size());
  std::vector last_reader(count, -1);
  for (const int output : outputs_) last_reader[output] = count;
  for (int reader = count - 1; reader >= 0; --reader) {
    for (const int argument : nodes[reader].arguments) {
      if (last_reader[reader] >= 0 && argument >= 0 && last_reader[argument] < 0)
        last_reader[argument] = reader;
    }
  }

  const auto is_uniform = [&](int node) {
    return (nodes[node].variables & ~(1U << kTimeVariable)) == 0;
  };
  std::vector register_of(count, -1);
  std::vector<int> unused;
  for (int i = 0; i < count; ++i) {
    if (nodes[i].kind == ExpressionGraph::Kind::kVariable) register_of[i] = nodes[i].index;
    if (last_reader[i] < 0 || register_of[i] >= 0) continue;
    if (is_uniform(i) || unused.empty()) unused.push_back(registers_++);
    Instruction instruction{nodes[i], register_of[i] = unused.back()};
    unused.pop_back();
    for (int& argument : instruction.node.arguments) {
      if (argument < 0) continue;
      const int node = std::exchange(argument, register_of[argument]);
      if (last_reader[node] != i || is_uniform(node) || argument < kVariableCount) continue;
      unused.push_back(argument);
      last_reader[node] = -1;
    }
    (is_uniform(i) ? set_up_ : program_).push_back(instruction);
  }
  for (int& output : outputs_) output = register_of[output];
}

std::vector<std::vector<double>> LatticeAverages::evaluate(const Grid& grid, const Box& points,
                                                           double time) const {
  std::vector<Batch> registers(registers_);
  registers[kTimeVariable].fill(time);
  for (const auto& [node, result] : set_up_) execute_node(node, registers, registers[result]);
  std::vector<std::vector<double>> values(outputs_.size());
  for (std::vector<double>& field : values) field.reserve(product(points.extent()));
  Index waiting = 0;
  const auto flush = [&] {
    for (const auto& [node, result] : program_) execute_node(node, registers, registers[result]);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Batch& output = registers[outputs_[i]];
      values[i].insert(values[i].end(), output.begin(), output.begin() + waiting);
    }
    waiting = 0;
  };
  for_each_index(points, [&](const Index3& cell) {
    for (const Axis axis : kAxes) {
      registers[axis][waiting] =
          spots_[axis] == Spot::kAverage || !grid.active(axis)
              ? grid.centre(axis, cell[axis])
              : grid.face(axis, cell[axis] + (spots_[axis] == Spot::kUpperFace ? 1 : 0));
    }
    if (++waiting == kBatch) flush();
  });
  flush();
  return values;
}

void LatticeAverages::sample(const Grid& grid, const Box& cells, double time,
                             std::span<const View> results, bool accumulate) const {
  const std::vector<Axis> axes =
      axes_where([&](Axis axis) { return grid.active(axis) && spots_[axis] == Spot::kAverage; });
  Box points = cells;
  for (const Axis axis : axes) points = points.grown(axis, kToAverages.reach());
  std::vector<std::vector<double>> values = evaluate(grid, points, time);
  for (std::size_t i = 0; i < values.size(); ++i) {
    Box box = points;
    for (const Axis axis : axes) {
      values[i] = averaged(values[i], box.extent(), axis);
      box = box.grown(axis, -kToAverages.reach());
    }
    auto value = values[i].begin();
    for_each_index(cells, [&](const Index3& cell) {
      results[i](cell) = (accumulate ? results[i](cell) : 0) + *value++;
    });
  }
}

}  // namespace mhdbench
