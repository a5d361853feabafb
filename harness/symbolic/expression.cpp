#include "harness/symbolic/expression.hpp"

#include <algorithm>
#include <bit>

namespace mhdbench {
namespace {

using Kind = ExpressionGraph::Kind;

/// At least one argument must be a node, since that supplies the graph.
Expression node_from(Kind kind, std::initializer_list<Expression> arguments, int index = 0) {
  const auto* const in_graph = std::ranges::find(arguments, false, &Expression::is_number);
  return in_graph->graph()->make(kind, arguments, index);
}

}  // namespace

int ExpressionGraph::add(const Node& node) {
  const auto [entry, is_new] = known_.try_emplace(
      {node.kind, node.arguments, node.index, std::bit_cast<std::uint64_t>(node.number)},
      static_cast<int>(nodes_.size()));
  if (is_new) nodes_.push_back(node);
  return entry->second;
}

Expression ExpressionGraph::at(int node) {
  if (node < 0) return 0;
  return nodes_[node].kind == Kind::kNumber ? nodes_[node].number : Expression(this, node);
}

Expression ExpressionGraph::variable(int index) {
  return at(add({.kind = Kind::kVariable, .index = index, .variables = 1U << index}));
}

int ExpressionGraph::node_of(const Expression& expression) {
  return expression.is_number() ? add({.kind = Kind::kNumber, .number = expression.number()})
                                : expression.node();
}

Expression ExpressionGraph::make(Kind kind, std::span<const Expression> arguments, int index) {
  Node node{
      .kind = kind,
      .index = index,
      .is_piecewise = kind == Kind::kChoice ||
                      (kind == Kind::kFunction && elementary_functions()[index].slope == nullptr)};
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const int argument = node.arguments.at(i) = node_of(arguments[i]);
    node.variables |= nodes_[argument].variables;
    node.is_piecewise = node.is_piecewise || nodes_[argument].is_piecewise;
  }
  if ((kind == Kind::kSum || kind == Kind::kProduct) && node.arguments[0] > node.arguments[1])
    std::swap(node.arguments[0], node.arguments[1]);
  return at(add(node));
}

Expression ExpressionGraph::derivative(int node, int variable) {
  if (node < 0 || (nodes_[node].variables >> variable & 1U) == 0) return 0;
  if (const auto known = derivatives_.find({node, variable}); known != derivatives_.end())
    return known->second;
  const Node own = nodes_[node];  // A copy, since nodes_ may be reallocated below.
  const Expression a = at(own.arguments[0]);
  const Expression b = at(own.arguments[1]);
  const auto slope = [&](int i) { return derivative(own.arguments.at(i), variable); };
  const Expression db = slope(1);
  const Expression da = slope(0);
  const Expression result = [&]() -> Expression {
    switch (own.kind) {
      case Kind::kSum:
        return da + db;
      case Kind::kDifference:
        return da - db;
      case Kind::kProduct:
        return da * b + a * db;
      case Kind::kQuotient:
        return (da - at(node) * db) / b;
      case Kind::kChoice:
        return choice(a, db, slope(2));
      case Kind::kFunction: {
        const auto rule = elementary_functions()[own.index].slope;
        return rule != nullptr ? rule(a, b, da, db) : 0;
      }
      default:
        return 1;
    }
  }();
  return derivatives_[{node, variable}] = result;
}

Expression operator+(const Expression& a, const Expression& b) {
  if (a.is_number() && b.is_number()) return a.number() + b.number();
  if (a.is(0) || b.is(0)) return a.is(0) ? b : a;
  return node_from(Kind::kSum, {a, b});
}

Expression operator-(const Expression& a, const Expression& b) {
  if (a.is_number() && b.is_number()) return a.number() - b.number();
  if (a.node() == b.node()) return 0;
  return b.is(0) ? a : node_from(Kind::kDifference, {a, b});
}

Expression operator*(const Expression& a, const Expression& b) {
  if (a.is_number() && b.is_number()) return a.number() * b.number();
  if (a.is(0) || b.is(0)) return 0;
  if (a.is(1) || b.is(1)) return a.is(1) ? b : a;
  return node_from(Kind::kProduct, {a, b});
}

Expression operator/(const Expression& a, const Expression& b) {
  if (a.is_number() && b.is_number()) return a.number() / b.number();
  return a.is(0) || b.is(1) ? a : node_from(Kind::kQuotient, {a, b});
}

Expression choice(const Expression& condition, const Expression& yes, const Expression& no) {
  if (condition.is_number()) return condition.is(0) ? no : yes;
  if (yes.is_number() && no.is(yes.number())) return yes;
  return node_from(Kind::kChoice, {condition, yes, no});
}

Expression elementary(std::string_view name, const Expression& a, const Expression& b) {
  const std::span<const Elementary> all = elementary_functions();
  const auto function = std::ranges::find(all, name, &Elementary::name);
  if (a.is_number() && b.is_number()) return function->value(a.number(), b.number());
  if (name == "pow" && (b.is(0) || b.is(1))) return b.is(0) ? 1 : a;
  if (name == "pow" && (b.is(2) || b.is(3) || b.is(4))) return a * elementary(name, a, b - 1);
  return node_from(Kind::kFunction, {a, b}, static_cast<int>(function - all.begin()));
}

Expression derivative(const Expression& expression, int variable) {
  return expression.is_number() ? 0 : expression.graph()->derivative(expression.node(), variable);
}

bool is_piecewise(const Expression& expression) {
  return !expression.is_number() && expression.graph()->nodes()[expression.node()].is_piecewise;
}

}  // namespace mhdbench
