#pragma once

#include <memory>

#include "harness/symbolic/expression.hpp"
#include "solver/problem.hpp"

namespace mhdbench {

/// A flow and what drives it, as expressions. b = field + ∇×potential.
struct SymbolicFlow {
  std::shared_ptr<ExpressionGraph> graph = std::make_shared<ExpressionGraph>();
  Expression density;
  Expression3 velocity{};
  Expression pressure;  ///< An isothermal gas ignores it.
  Expression3 field{};
  Expression3 potential{};
  std::vector<Expression> concentrations;
  Expression3 acceleration{};
  Expression heating;

  /// Whether no part of its state is piecewise.
  [[nodiscard]] bool is_smooth() const;
};

/// Gives the problem the sources that make the flow an exact solution of its equations.
void add_manufactured_sources(const SymbolicFlow& flow, Problem& problem);

/// Makes GivenState::set for a smooth flow. It is much faster than Gauss quadrature.
decltype(GivenState::set) smooth_given_state(const SymbolicFlow& flow, const Problem& problem);

}  // namespace mhdbench
