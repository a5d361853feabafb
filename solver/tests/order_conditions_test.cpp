// Butcher's conditions: a method has order p if, from exact earlier solutions, it gives each rooted
// tree of up to p nodes the coefficient 1/density.

#include "solver/time/method.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

struct Tree {
  std::vector<int> children;  ///< Places in the list of trees, in descending order.
  int nodes = 1;
  long double density = 1;
};

/// Each tree is a smaller one with one more child, which comes no later than its other children.
std::vector<Tree> trees_up_to(int most_nodes) {
  std::vector<Tree> trees{{}};
  for (int nodes = 2; nodes <= most_nodes; ++nodes) {
    const auto known = static_cast<int>(trees.size());
    for (int trunk = 0; trunk < known; ++trunk) {
      const Tree base = trees[trunk];
      for (int child = 0; child < (base.children.empty() ? known : base.children.back() + 1);
           ++child) {
        if (base.nodes + trees[child].nodes != nodes) continue;
        Tree tree{base.children, nodes, base.density / base.nodes * nodes * trees[child].density};
        tree.children.push_back(child);
        trees.push_back(tree);
      }
    }
  }
  return trees;
}

/// The largest residual of the order conditions, for each number of nodes.
std::vector<double> misses_of(const Method& method, const std::vector<Tree>& trees) {
  std::vector<double> misses(trees.back().nodes + 1);
  std::vector<std::vector<long double>> coefficients;  // Of each tree, in each value y[j].
  for (const Tree& tree : trees) {
    std::vector<long double> y;
    for (int j = 1 - method.steps; j <= 0; ++j) y.push_back(std::pow(j, tree.nodes) / tree.density);
    for (const Method::Row& row : method.rows) {
      long double value = 0;
      for (const auto [j, weight] : row.solutions) value += weight * y[j];
      for (const auto [j, weight] : row.euler_steps) {
        long double slope = 1;
        for (const int child : tree.children) slope *= coefficients[child][j];
        value += weight * (y[j] + slope / method.ssp_coefficient);
      }
      y.push_back(value);
    }
    misses[tree.nodes] = worse(misses[tree.nodes], double(std::abs(y.back() - 1 / tree.density)));
    coefficients.push_back(y);
  }
  return misses;
}

TEST_CASE("each integrator meets every condition of its order, and not those of the next") {
  CHECK(trees_up_to(10).size() == 1205);
  for (const Method* method : methods()) {
    CAPTURE(method->name);
    const std::vector<double> misses = misses_of(*method, trees_up_to(method->order + 1));
    for (int nodes = 1; nodes <= method->order; ++nodes) CHECK(misses[nodes] < 1e-14);
    CHECK(misses.back() > 1e-7);
  }
}

}  // namespace
}  // namespace mhdbench::testing
