// The elementary functions, each with its derivative.

#include <numbers>

#include "harness/symbolic/expression.hpp"

namespace mhdbench {

std::span<const Elementary> elementary_functions() {
  using E = const Expression&;
  static const std::vector<Elementary> all{
      {"sin", [](double a, double) -> double { return std::sin(a); },
       [](E a, E, E da, E) { return elementary("cos", a) * da; }},
      {"cos", [](double a, double) -> double { return std::cos(a); },
       [](E a, E, E da, E) { return 0 - elementary("sin", a) * da; }},
      {"tan", [](double a, double) -> double { return std::tan(a); },
       [](E a, E, E da, E) { return (1 + elementary("tan", a) * elementary("tan", a)) * da; }},
      {"asin", [](double a, double) -> double { return std::asin(a); },
       [](E a, E, E da, E) { return da / elementary("sqrt", 1 - a * a); }},
      {"acos", [](double a, double) -> double { return std::acos(a); },
       [](E a, E, E da, E) { return 0 - da / elementary("sqrt", 1 - a * a); }},
      {"atan", [](double a, double) -> double { return std::atan(a); },
       [](E a, E, E da, E) { return da / (1 + a * a); }},
      {"sinh", [](double a, double) -> double { return std::sinh(a); },
       [](E a, E, E da, E) { return elementary("cosh", a) * da; }},
      {"cosh", [](double a, double) -> double { return std::cosh(a); },
       [](E a, E, E da, E) { return elementary("sinh", a) * da; }},
      {"tanh", [](double a, double) -> double { return std::tanh(a); },
       [](E a, E, E da, E) { return (1 - elementary("tanh", a) * elementary("tanh", a)) * da; }},
      {"asinh", [](double a, double) -> double { return std::asinh(a); },
       [](E a, E, E da, E) { return da / elementary("sqrt", a * a + 1); }},
      {"acosh", [](double a, double) -> double { return std::acosh(a); },
       [](E a, E, E da, E) { return da / elementary("sqrt", a * a - 1); }},
      {"atanh", [](double a, double) -> double { return std::atanh(a); },
       [](E a, E, E da, E) { return da / (1 - a * a); }},
      {"exp", [](double a, double) -> double { return std::exp(a); },
       [](E a, E, E da, E) { return elementary("exp", a) * da; }},
      {"log", [](double a, double) -> double { return std::log(a); },
       [](E a, E, E da, E) { return da / a; }},
      {"sqrt", [](double a, double) -> double { return std::sqrt(a); },
       [](E a, E, E da, E) { return 0.5 * da / elementary("sqrt", a); }},
      {"erf", [](double a, double) -> double { return std::erf(a); },
       [](E a, E, E da, E) {
         return 2 * std::numbers::inv_sqrtpi * elementary("exp", 0 - a * a) * da;
       }},
      {"atan2", [](double a, double b) -> double { return std::atan2(a, b); },
       [](E a, E b, E da, E db) { return (b * da - a * db) / (a * a + b * b); }},
      {"pow", [](double a, double b) -> double { return std::pow(a, b); },
       [](E a, E b, E da, E db) {
         return b * elementary("pow", a, b - 1) * da +
                db * elementary("log", a) * elementary("pow", a, b);
       }},
      {"floor", [](double a, double) -> double { return std::floor(a); }, nullptr},
      {"sign", [](double a, double) -> double { return a > 0   ? 1
                                                       : a < 0 ? -1
                                                               : 0; }, nullptr},
      {"<", [](double a, double b) -> double { return a < b ? 1 : 0; }, nullptr},
      {"<=", [](double a, double b) -> double { return a <= b ? 1 : 0; }, nullptr},
      {"==", [](double a, double b) -> double { return a == b ? 1 : 0; }, nullptr},
  };
  return all;
}

}  // namespace mhdbench
