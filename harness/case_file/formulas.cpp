#include "harness/case_file/formulas.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <muParser.h>
#include <muParserTemplateMagic.h>

#include <algorithm>
#include <map>
#include <numbers>
#include <regex>
#include <set>

#include "harness/case_file/formula_text.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

constexpr std::array kVariables{"x", "y", "z", "t"};

using ParserMath = mu::MathImpl<double>;

/// muParser writes the inverse hyperbolic functions as logarithms, which cancel or overflow for
/// some arguments. Where its value is right, that value stays, so that stored results keep their
/// bits.
double mended(double of_parser, double right) {
  constexpr double kTolerance = 1e-13;
  return std::abs(of_parser - right) <= kTolerance * std::abs(right) ? of_parser : right;
}

/// We list the functions ourselves, since muParser's list changes with its version. Version 2.3.5
/// added a random number, which would make runs unrepeatable.
void define_functions(mu::Parser& parser) {
  using M = ParserMath;
  constexpr std::array<std::pair<const char*, mu::fun_type1>, 18> kOfOneNumber{{{"sin", M::Sin},
                                                                                {"cos", M::Cos},
                                                                                {"tan", M::Tan},
                                                                                {"asin", M::ASin},
                                                                                {"acos", M::ACos},
                                                                                {"atan", M::ATan},
                                                                                {"sinh", M::Sinh},
                                                                                {"cosh", M::Cosh},
                                                                                {"tanh", M::Tanh},
                                                                                {"log", M::Log},
                                                                                {"ln", M::Log},
                                                                                {"log2", M::Log2},
                                                                                {"log10", M::Log10},
                                                                                {"exp", M::Exp},
                                                                                {"sqrt", M::Sqrt},
                                                                                {"sign", M::Sign},
                                                                                {"rint", M::Rint},
                                                                                {"abs", M::Abs}}};
  parser.ClearFun();
  for (const auto& [name, function] : kOfOneNumber) parser.DefineFun(name, function);
  parser.DefineFun("atan2", M::ATan2);
  parser.DefineFun("sum", M::Sum);
  parser.DefineFun("avg", M::Avg);
  parser.DefineFun("min", M::Min);
  parser.DefineFun("max", M::Max);
  parser.DefineFun("asinh", +[](double a) { return mended(M::ASinh(a), std::asinh(a)); });
  parser.DefineFun("acosh", +[](double a) { return mended(M::ACosh(a), std::acosh(a)); });
  parser.DefineFun("atanh", +[](double a) { return mended(M::ATanh(a), std::atanh(a)); });
  parser.DefineFun("erf", +[](double a) { return std::erf(a); });
  parser.DefineFun("floor", +[](double a) { return std::floor(a); });
  parser.DefineFun("pow", +[](double a, double b) { return std::pow(a, b); });
  parser.DefineFun("mod", +[](double a, double b) { return a - b * std::floor(a / b); });
  parser.DefineFun("wrap", +[](double a, double period) { return std::remainder(a, period); });
}

FormulaText text_of_formula(const Json& formula, const std::string& what) {
  constexpr std::size_t kLongestFormula = 20000;  // muParser's limit.
  FormulaText text(formula.text());
  if (text.plain().size() > kLongestFormula) {
    formula.fail(fmt::format(
        R"({} has {} characters, and a formula may have {}; name its parts under "let")", what,
        text.plain().size(), kLongestFormula));
  }
  return text;
}

void require_short_name(const std::string& name) {
  constexpr std::size_t kLongestWord = 64;
  if (name.size() <= kLongestWord) return;
  throw InputError(fmt::format("a name has {} characters, and may have {}; shorten it", name.size(),
                               kLongestWord));
}

FormulaText::Flaw flaw_of(const mu::ParserError& error, const std::string& text,
                          const std::vector<std::string>& names) {
  // muParser may point behind a token, or nowhere.
  const std::string& token = error.GetToken();
  const std::size_t reached = error.GetPos() < 0 ? text.size() : error.GetPos();
  const std::size_t start = token.empty() ? text.npos : text.rfind(token, reached);
  const std::size_t place = start != text.npos ? start : reached;
  switch (error.GetCode()) {
    case mu::ecUNASSIGNABLE_TOKEN:
      try {
        find_name(names, token, "name");
      } catch (const InputError& unknown) {
        return {place, unknown.what()};
      }
      return {place, fmt::format("write {}(…), with brackets", token)};
    case mu::ecUNEXPECTED_VAL:
    case mu::ecUNEXPECTED_VAR:
    case mu::ecUNEXPECTED_FUN:
      return {place, "an operator is missing; write a product with *"};
    case mu::ecUNEXPECTED_PARENS:
      return {place, token == "(" ? "an operator is missing; write a product with *"
                                  : "this bracket closes nothing, or comes too early"};
    case mu::ecMISSING_PARENS:
      return {text.size(), "a closing bracket is missing"};
    case mu::ecUNEXPECTED_EOF:
    case mu::ecEMPTY_EXPRESSION:
      return {text.size(), "a value is missing"};
    case mu::ecUNEXPECTED_OPERATOR:
      return {place, "a value is missing before this operator"};
    default:
      return {place, std::regex_replace(error.GetMsg(),
                                        std::regex(R"( at (expression )?position -?\d+)"), "")};
  }
}

}  // namespace

struct Formulas::Compiled {
  Json source;
  std::string what;
  std::string name;  ///< Empty unless it is a definition.
  mu::Parser parser;
  std::vector<Compiled*> needs;
  std::set<std::string> variables;  ///< Including those of the definitions in `needs`.
  double value = 0;
  std::int64_t visit = 0;  ///< Formulas::visit_ when `value` was computed.
};

Formulas::Formulas(const std::vector<Setting>& constants) : constants_{{"pi", std::numbers::pi}} {
  for (const auto& [name, value] : constants) {
    if (const auto* number = std::get_if<double>(&value))
      constants_.emplace_back(folded_name(name), *number);
  }
}

Formulas::~Formulas() = default;

std::vector<std::string> Formulas::names() const {
  std::vector<std::string> all(kVariables.begin(), kVariables.end());
  for (const auto& constant : constants_) all.push_back(constant.first);
  for (const auto& formula : compiled_) {
    if (!formula->name.empty()) all.push_back(formula->name);
  }
  for (const auto& variable : bound_) all.push_back(variable.first);
  static const mu::funmap_type functions = [] {
    mu::Parser parser;
    define_functions(parser);
    return parser.GetFunDef();
  }();
  for (const auto& function : functions) all.push_back(function.first);
  return all;
}

void Formulas::require_free_name(const std::string& name) const {
  require_short_name(name);
  static const std::regex word(R"([A-Za-z]\w*)");
  if (!std::regex_match(name, word)) {
    throw InputError(fmt::format(
        "'{}' cannot be a name in a formula; begin with a letter, and use only a-z, 0-9 and _",
        name));
  }
  if (std::ranges::count(names(), folded_name(name)) > 0) {
    throw InputError(fmt::format(
        "'{}' has a meaning in formulas already, where names ignore case; choose another", name));
  }
}

Formulas::Id Formulas::add(const Json& formula, const std::string& what) {
  const FormulaText text = text_of_formula(formula, what);
  for (const std::string& word : text.words()) formula.blame([&] { require_short_name(word); });
  const auto refuse = [&](const FormulaText::Flaw& flaw) {
    formula.fail(fmt::format("{}, {}", what, text.describe(flaw)));
  };
  if (const auto trap = text.first_trap()) refuse(*trap);

  auto compiled = std::make_unique<Compiled>();
  compiled->source = formula;
  compiled->what = what;
  mu::Parser& parser = compiled->parser;
  try {
    parser.ClearConst();
    define_functions(parser);
    parser.AddValIdent(read_number);
    for (const auto& [name, value] : constants_) {
      if (!is_bound(name)) parser.DefineConst(name, value);
    }
    for (std::size_t i = 0; i < kVariables.size(); ++i)
      parser.DefineVar(kVariables[i], &coordinates_[i]);
    for (const auto& earlier : compiled_) {
      if (!earlier->name.empty()) parser.DefineVar(earlier->name, &earlier->value);
    }
    for (const auto& [name, value] : bound_) parser.DefineVar(name, value);
    parser.SetExpr(text.plain());
    formula.blame([&] { return parser.Eval(); });
    parser.SetExpr(text.with_explicit_truth());
    for (const auto& used : parser.GetUsedVar()) {
      compiled->variables.insert(used.first);
      for (const auto& earlier : compiled_) {
        if (used.second != &earlier->value) continue;
        compiled->needs.push_back(earlier.get());
        compiled->variables.insert(earlier->variables.begin(), earlier->variables.end());
      }
    }
  } catch (const mu::ParserError& error) {
    refuse(flaw_of(error, text.plain(), names()));
  }
  compiled_.push_back(std::move(compiled));
  return compiled_.size() - 1;
}

void Formulas::define_all(const Json& definitions) {
  for (const std::string& name : keys_in_order_of_use(definitions)) {
    const Json& formula = definitions[name];
    formula.blame([&] { require_free_name(name); });
    const Id id = add(formula, name);
    compiled_[id]->name = folded_name(name);
  }
}

void Formulas::bind(const std::string& name, double* value) {
  bound_.emplace_back(folded_name(name), value);
}

bool Formulas::is_bound(const std::string& name) const {
  return std::ranges::any_of(bound_, [&](const auto& variable) { return variable.first == name; });
}

bool Formulas::uses(Id id, const std::string& variable) const {
  return compiled_[id]->variables.contains(variable);
}

bool Formulas::is_constant(Id id) const {
  return std::ranges::none_of(kVariables, [&](const char* name) { return uses(id, name); });
}

double Formulas::evaluate(Compiled& formula) {
  if (formula.visit != visit_) {
    for (Compiled* needed : formula.needs) evaluate(*needed);
    formula.value = formula.parser.Eval();
    formula.visit = visit_;
  }
  return formula.value;
}

void Formulas::move_to(const Vector3& position, double time) {
  if (const std::array point{position[kX], position[kY], position[kZ], time};
      point != coordinates_) {
    coordinates_ = point;
    ++visit_;
  }
}

double Formulas::unchecked(Id id, const Vector3& position, double time) {
  move_to(position, time);
  compiled_[id]->visit = 0;  // The bound values may have changed.
  return evaluate(*compiled_[id]);
}

double Formulas::operator()(Id id, const Vector3& position, double time, bool positive) {
  move_to(position, time);
  Compiled& formula = *compiled_[id];
  const double value = evaluate(formula);
  if (std::isfinite(value) && (!positive || value > 0)) return value;
  std::string where;
  for (std::size_t i = 0; i < kVariables.size(); ++i) {
    if (!uses(id, kVariables[i])) continue;
    where +=
        fmt::format("{} {} = {:g}", where.empty() ? " at" : ",", kVariables[i], coordinates_[i]);
  }
  formula.source.fail(fmt::format("{} is {}{}; it must be {}", formula.what,
                                  std::isnan(value) ? "not a number" : fmt::format("{:g}", value),
                                  where, positive ? "positive" : "finite"));
}

double Formulas::constant(const Json& formula, const std::string& what) {
  // Every command reads the built-in case files, and a parser is slow to make.
  const Value& value = formula.value();
  if (std::holds_alternative<double>(value) || std::holds_alternative<std::int64_t>(value))
    return formula.real();
  const Id id = add(formula, what);
  if (!is_constant(id)) formula.fail(what + " must not depend on x, y, z or t");
  return (*this)(id, {}, 0);
}

std::vector<std::string> keys_in_order_of_use(const Json& formulas) {
  std::vector<std::string> waiting = formulas.keys();
  std::set<std::string> undefined;
  std::map<std::string, std::vector<std::string>> words_of;
  for (const std::string& key : waiting) {
    formulas[key].blame([&] { require_short_name(key); });
    undefined.insert(folded_name(key));
    words_of[key] = FormulaText(formulas[key].text()).words();
  }
  const auto is_ready = [&](const std::string& key) {
    return std::ranges::none_of(words_of[key],
                                [&](const std::string& word) { return undefined.contains(word); });
  };
  std::vector<std::string> ordered;
  while (!waiting.empty()) {
    const auto next = std::ranges::find_if(waiting, is_ready);
    if (next == waiting.end()) {
      formulas[waiting.front()].fail(
          fmt::format("the formulas of {} depend on themselves or each other; break the circle",
                      fmt::join(waiting, ", ")));
    }
    ordered.push_back(*next);
    undefined.erase(folded_name(*next));
    waiting.erase(next);
  }
  return ordered;
}

}  // namespace mhdbench
