#pragma once

#include "harness/symbolic/expression.hpp"
#include "solver/mesh/grid.hpp"
#include "solver/mesh/view.hpp"

namespace mhdbench {

/// Where in a cell a value lies along one axis.
enum class Spot : std::uint8_t { kAverage, kLowerFace, kUpperFace };

/// Smooth expressions, compiled to give their averages over cells, faces or edges.
///
/// The expressions are evaluated once in each cell, and a stencil of order 12 converts these point
/// values to averages. So they must be valid for five cells beyond the requested box.
class LatticeAverages {
 public:
  LatticeAverages(ExpressionGraph& graph, const std::vector<Expression>& expressions,
                  const Triple<Spot>& spots);

  /// Writes each expression's averages to its view in `results`, or adds them if `accumulate` is
  /// set. The box and the views use the indices of the whole grid.
  void sample(const Grid& grid, const Box& cells, double time, std::span<const View> results,
              bool accumulate) const;

 private:
  /// A node of the graph whose arguments and result are numbered registers.
  struct Instruction {
    ExpressionGraph::Node node;
    int result;
  };

  /// For each expression, its values on the box with x fastest.
  [[nodiscard]] std::vector<std::vector<double>> evaluate(const Grid& grid, const Box& points,
                                                          double time) const;

  Triple<Spot> spots_;
  std::vector<Instruction> set_up_;  ///< Computes the values that do not depend on x, y or z.
  std::vector<Instruction> program_;
  std::vector<int> outputs_;
  int registers_ = 0;
};

}  // namespace mhdbench
