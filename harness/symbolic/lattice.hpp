#pragma once

#include "harness/symbolic/expression.hpp"
#include "solver/mesh/grid.hpp"
#include "solver/mesh/view.hpp"

namespace mhdbench {

/// Where in a cell a value lies along one axis.
enum class Spot : std::uint8_t { kAverage, kLowerFace, kUpperFace };

/// Some smooth expressions, compiled to give their averages over cells, faces or edges.
///
/// They are evaluated once in each cell, and a stencil of order 12 takes those values to averages.
/// So they must hold for five cells beyond those that are asked for.
class LatticeAverages {
 public:
  LatticeAverages(ExpressionGraph& graph, const std::vector<Expression>& expressions,
                  const Triple<Spot>& spots);

  /// Sets one of `results` for each expression, or adds to it. The cells have the indices of the
  /// whole grid, and so have the views.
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
  std::vector<Instruction> set_up_;  ///< What is the same everywhere.
  std::vector<Instruction> program_;
  std::vector<int> outputs_;
  int registers_ = 0;
};

}  // namespace mhdbench
