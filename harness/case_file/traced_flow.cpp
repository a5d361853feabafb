// muParser parses each formula, but with operators and functions that build Expressions. It can
// only pass doubles around, so each double is a handle: an index into traced_values().

#include "harness/case_file/traced_flow.hpp"

#include <muParser.h>

#include <numbers>
#include <numeric>

#include "harness/case_file/formula_text.hpp"
#include "harness/case_file/formulas.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// An entry is one expression, or the branches of a ?: whose condition has not yet been applied.
std::vector<std::vector<Expression>>& traced_values() {
  thread_local std::vector<std::vector<Expression>> values;
  return values;
}

double handle_of(std::vector<Expression> entry) {
  traced_values().push_back(std::move(entry));
  return static_cast<double>(traced_values().size() - 1);
}

std::vector<Expression> entry_of(double handle) {
  return traced_values().at(static_cast<std::size_t>(handle));
}

/// muParser's callback for a lambda of one or two expressions.
template <class Rule>
auto traced(Rule /*rule*/) {
  if constexpr (std::is_invocable_v<Rule, Expression>) {
    return +[](double a) { return handle_of({Rule{}(entry_of(a)[0])}); };
  } else {
    return +[](double a, double b) { return handle_of({Rule{}(entry_of(a)[0], entry_of(b)[0])}); };
  }
}

/// muParser's callback for any number of arguments, which the rule combines from the left.
template <bool Mean = false, class Rule>
auto folded(Rule /*rule*/) {
  return +[](const double* handles, int count) {
    Expression result = entry_of(handles[0])[0];
    for (int i = 1; i < count; ++i) result = Rule{}(result, entry_of(handles[i])[0]);
    return handle_of({Mean ? result / count : result});
  };
}

using Operand = const Expression&;

Expression is_true(Operand a) { return 1 - elementary("==", a, 0); }

void define_traced_operators(mu::Parser& parser) {
  parser.EnableBuiltInOprt(false);
  parser.DefineOprtChars("+-*/^<>=!&|?:");
  parser.ClearInfixOprt();
  parser.DefineInfixOprt("-", traced([](Operand a) { return 0 - a; }));
  parser.DefineInfixOprt("+", traced([](Operand a) { return a; }));
  parser.DefineOprt("+", traced(std::plus<Expression>{}), mu::prADD_SUB);
  parser.DefineOprt("-", traced(std::minus<Expression>{}), mu::prADD_SUB);
  parser.DefineOprt("*", traced(std::multiplies<Expression>{}), mu::prMUL_DIV);
  parser.DefineOprt("/", traced(std::divides<Expression>{}), mu::prMUL_DIV);
  parser.DefineOprt("^", traced([](Operand a, Operand b) { return elementary("pow", a, b); }),
                    mu::prPOW, mu::oaRIGHT);
  parser.DefineOprt("<", traced([](Operand a, Operand b) { return elementary("<", a, b); }),
                    mu::prCMP);
  parser.DefineOprt(">", traced([](Operand a, Operand b) { return elementary("<", b, a); }),
                    mu::prCMP);
  parser.DefineOprt("<=", traced([](Operand a, Operand b) { return elementary("<=", a, b); }),
                    mu::prCMP);
  parser.DefineOprt(">=", traced([](Operand a, Operand b) { return elementary("<=", b, a); }),
                    mu::prCMP);
  parser.DefineOprt("==", traced([](Operand a, Operand b) { return elementary("==", a, b); }),
                    mu::prCMP);
  parser.DefineOprt("!=", traced([](Operand a, Operand b) { return 1 - elementary("==", a, b); }),
                    mu::prCMP);
  parser.DefineOprt("&&", traced([](Operand a, Operand b) { return choice(a, is_true(b), 0); }),
                    mu::prLAND);
  parser.DefineOprt("||", traced([](Operand a, Operand b) { return choice(a, 1, is_true(b)); }),
                    mu::prLOR);
  // Read from the right, ":" collects branches, and "?" takes the first two.
  const auto collect = [](double first, double others) {
    std::vector<Expression> branches = entry_of(others);
    branches.insert(branches.begin(), entry_of(first)[0]);
    return handle_of(branches);
  };
  const auto decide = [](double condition, double handle) {
    std::vector<Expression> branches = entry_of(handle);
    branches.at(1) = choice(entry_of(condition)[0], branches[0], branches.at(1));
    return handle_of({branches.begin() + 1, branches.end()});
  };
  parser.DefineOprt(":", +collect, 0, mu::oaRIGHT);
  parser.DefineOprt("?", +decide, 0, mu::oaRIGHT);
}

template <std::size_t... Indices>
void define_functions_of_one(mu::Parser& parser, std::index_sequence<Indices...> /*indices*/) {
  static constexpr std::array kNames{"sin",  "cos",  "tan",  "asin",  "acos",  "atan",
                                     "sinh", "cosh", "tanh", "asinh", "acosh", "atanh",
                                     "exp",  "log",  "sqrt", "erf",   "floor", "sign"};
  static_assert(kNames.size() == sizeof...(Indices));
  (parser.DefineFun(
       kNames[Indices],
       +[](double a) { return handle_of({elementary(kNames[Indices], entry_of(a)[0])}); }),
   ...);
}

void define_traced_functions(mu::Parser& parser) {
  parser.ClearFun();
  define_functions_of_one(parser, std::make_index_sequence<18>{});
  parser.DefineFun("ln", traced([](Operand a) { return elementary("log", a); }));
  parser.DefineFun("log2",
                   traced([](Operand a) { return elementary("log", a) / std::numbers::ln2; }));
  parser.DefineFun("log10",
                   traced([](Operand a) { return elementary("log", a) / std::numbers::ln10; }));
  parser.DefineFun("abs", traced([](Operand a) { return elementary("sign", a) * a; }));
  parser.DefineFun("rint", traced([](Operand a) { return elementary("floor", a + 0.5); }));
  parser.DefineFun("atan2", traced([](Operand a, Operand b) { return elementary("atan2", a, b); }));
  parser.DefineFun("pow", traced([](Operand a, Operand b) { return elementary("pow", a, b); }));
  parser.DefineFun("mod",
                   traced([](Operand a, Operand b) { return a - b * elementary("floor", a / b); }));
  parser.DefineFun("wrap", traced([](Operand a, Operand b) {
                     return a - b * elementary("floor", a / b + 0.5);
                   }));
  parser.DefineFun("sum", folded(std::plus<Expression>{}));
  parser.DefineFun("avg", folded<true>(std::plus<Expression>{}));
  parser.DefineFun(
      "min", folded([](Operand a, Operand b) { return choice(elementary("<", b, a), b, a); }));
  parser.DefineFun(
      "max", folded([](Operand a, Operand b) { return choice(elementary("<", a, b), b, a); }));
}

class Tracer {
 public:
  Tracer(ExpressionGraph& graph, const std::vector<Setting>& constants) {
    traced_values().clear();
    parser_.EnableOptimizer(false);
    parser_.ClearConst();
    define_traced_operators(parser_);
    define_traced_functions(parser_);
    parser_.AddValIdent([](const char* text, int* position, double* value) {
      if (read_number(text, position, value) == 0) return 0;
      *value = handle_of({*value});
      return 1;
    });
    define("pi", std::numbers::pi);
    for (const Axis axis : kAxes) define({name_of(axis)}, graph.variable(axis));
    define("t", graph.variable(kTimeVariable));
    for (const auto& [name, value] : constants) {
      if (const auto* number = std::get_if<double>(&value)) define(name, *number);
    }
  }

  void define(const std::string& name, const Expression& value) {
    parser_.DefineConst(folded_name(name), handle_of({value}));
  }

  /// A formula that is left out is zero.
  Expression scalar(const Json* formula) {
    if (formula == nullptr) return 0;
    try {
      parser_.SetExpr(FormulaText(formula->text()).plain());
      return entry_of(parser_.Eval())[0];
    } catch (const mu::ParserError& error) {
      formula->fail("this formula cannot be differentiated: " + error.GetMsg());
    }
  }

  Expression3 vector(const Json* formulas) {
    return per_axis(
        [&](Axis axis) { return scalar(formulas != nullptr ? &formulas->list()[axis] : nullptr); });
  }

 private:
  mu::Parser parser_;
};

}  // namespace

SymbolicFlow traced_flow(const Json& file, const std::vector<Setting>& constants) {
  SymbolicFlow flow;
  Tracer tracer(*flow.graph, constants);
  if (const Json* definitions = file.find("let")) {
    for (const std::string& name : keys_in_order_of_use(*definitions))
      tracer.define(name, tracer.scalar(definitions->find(name)));
  }
  flow.density = tracer.scalar(file.find("density"));
  flow.velocity = tracer.vector(file.find("velocity"));
  flow.pressure = tracer.scalar(file.find("pressure"));
  flow.field = tracer.vector(file.find("field"));
  flow.potential = tracer.vector(file.find("potential"));
  if (const Json* scalars = file.find("scalars")) {
    for (const std::string& name : scalars->keys())
      flow.concentrations.push_back(tracer.scalar(scalars->find(name)));
  }
  flow.acceleration = tracer.vector(file.find("acceleration"));
  flow.heating = tracer.scalar(file.find("heating"));
  return flow;
}

}  // namespace mhdbench
