#pragma once

#include <map>
#include <span>
#include <string_view>
#include <tuple>
#include <vector>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

class ExpressionGraph;

/// The variables are the three axes, and then the time.
inline constexpr int kTimeVariable = 3;

/// A function of x, y, z and t that can be differentiated exactly: a number, or a node of a graph.
class Expression {
 public:
  // NOLINTNEXTLINE(google-explicit-constructor): numbers mix into formulas
  Expression(double number = 0) : number_(number) {}

  [[nodiscard]] bool is(double number) const { return graph_ == nullptr && number_ == number; }
  [[nodiscard]] bool is_number() const { return graph_ == nullptr; }
  [[nodiscard]] double number() const { return number_; }
  [[nodiscard]] ExpressionGraph* graph() const { return graph_; }
  [[nodiscard]] int node() const { return node_; }

 private:
  friend class ExpressionGraph;
  Expression(ExpressionGraph* graph, int node) : graph_(graph), node_(node) {}

  ExpressionGraph* graph_ = nullptr;
  int node_ = -1;
  double number_ = 0;
};

/// An elementary function of one or two arguments.
struct Elementary {
  std::string_view name;
  double (*value)(double a, double b);
  /// The function's derivative, given the derivatives of its arguments. Null if the function is
  /// piecewise constant.
  Expression (*slope)(const Expression& a, const Expression& b, const Expression& da,
                      const Expression& db);
};

/// Holds each distinct subexpression once. Arguments come before the nodes that use them.
class ExpressionGraph {
 public:
  enum class Kind : std::uint8_t {
    kNumber,
    kVariable,
    kSum,
    kDifference,
    kProduct,
    kQuotient,
    kChoice,
    kFunction
  };
  struct Node {
    Kind kind;
    std::array<int, 3> arguments{-1, -1, -1};
    int index = 0;  ///< The variable, or the function's place in elementary_functions().
    double number = 0;
    unsigned variables = 0;  ///< One bit for each variable that the node depends on.
    bool is_piecewise = false;
  };

  ExpressionGraph() = default;
  ExpressionGraph(const ExpressionGraph&) = delete;
  ExpressionGraph& operator=(const ExpressionGraph&) = delete;
  ~ExpressionGraph() = default;

  [[nodiscard]] const std::vector<Node>& nodes() const { return nodes_; }
  Expression variable(int index);
  /// Returns the node of an expression. For a plain number, it adds one to the graph.
  int node_of(const Expression& expression);
  Expression make(Kind kind, std::span<const Expression> arguments, int index = 0);
  Expression derivative(int node, int variable);

 private:
  int add(const Node& node);
  [[nodiscard]] Expression at(int node);

  std::vector<Node> nodes_;
  std::map<std::tuple<Kind, std::array<int, 3>, int, std::uint64_t>, int> known_;
  std::map<std::pair<int, int>, Expression> derivatives_;
};

Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
/// `yes` where the condition is not zero, and `no` elsewhere.
Expression choice(const Expression& condition, const Expression& yes, const Expression& no);

/// The functions and comparisons that formulas may use, named as in formulas.
std::span<const Elementary> elementary_functions();
Expression elementary(std::string_view name, const Expression& a, const Expression& b = 0);

Expression derivative(const Expression& expression, int variable);
/// Whether the expression contains a comparison, abs, floor or another piecewise function.
bool is_piecewise(const Expression& expression);

using Expression3 = Triple<Expression>;

}  // namespace mhdbench
