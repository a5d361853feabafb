#include "cases/support/common.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

std::vector<Parameter> common_parameters() {
  return {
      {"t_end", 1.0, "time at which the run ends", kNotNegative},
      {"max_steps", std::int64_t{0}, "stop after this many steps; 0 for no limit", kNotNegative},
      {.name = "cfl",
       .fallback = 0.0,
       .summary = "Courant number",
       .range = kPositive,
       .rule = {"the paper's for the scheme",
                [](const Parameters&, const Scheme& scheme) { return scheme.courant; }}},
      {"weno_power", 2.0, "power p of the WENO weights; 1 and 2 are fastest", {0, 32}},
      {"weno_epsilon",
       1e-6,
       "epsilon of the WENO weights",
       {Weno::kSmallestEpsilon, Weno::kLargestEpsilon}},
      {"gamma", 5.0 / 3.0, "adiabatic index", {.lowest = 1, .excludes_lowest = true}},
  };
}

}  // namespace

std::vector<Parameter> with_common_parameters(const std::vector<Parameter>& own,
                                              const std::vector<Setting>& defaults) {
  std::vector<Parameter> parameters = common_parameters();
  for (const Parameter& parameter : own) {
    std::erase_if(parameters, [&](const Parameter& other) { return other.name == parameter.name; });
    parameters.push_back(parameter);
  }
  for (Parameter& parameter : parameters) {
    const auto changed = std::ranges::find(defaults, parameter.name, &Setting::name);
    if (changed != defaults.end()) parameter.fallback = parameter.checked(changed->value);
  }
  return parameters;
}

Problem common_problem(const Configuration& configuration, const Vector3& length,
                       const Vector3& lower) {
  const Parameters& parameters = configuration.parameters;
  Problem problem{.grid = {configuration.cells, length, lower},
                  .physics = {.gamma = parameters.real("gamma")},
                  .scheme = *configuration.scheme,
                  .end_time = parameters.real("t_end")};
  problem.scheme.courant = parameters.real("cfl");
  problem.scheme.weno.power = parameters.real("weno_power");
  problem.scheme.weno.epsilon = parameters.real("weno_epsilon");
  return problem;
}

}  // namespace mhdbench
