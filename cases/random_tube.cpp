// One problem of a seeded survey of Riemann problems.

#include <map>
#include <mutex>

#include "cases/riemann/survey.hpp"
#include "cases/support/common.hpp"
#include "cases/support/tube.hpp"

namespace mhdbench {
namespace {

/// Caches the problems, since a suite sets up each many times, and drawing one means solving it.
const riemann::RandomTube& drawn_tube(const Parameters& set) {
  static std::map<std::pair<std::int64_t, std::int64_t>, riemann::RandomTube> known;
  static std::mutex guard;
  const std::scoped_lock lock(guard);
  const std::pair key{set.integer("seed"), set.integer("number")};
  const auto [entry, is_new] = known.try_emplace(key);
  if (is_new) entry->second = riemann::random_tube(key.first, key.second);
  return entry->second;
}

}  // namespace

CaseDefinition random_tube_case() {
  return {
      .name = "random-tube",
      .summary = "a random Riemann problem, from Mach 0.01 to 100, with its exact solution",
      .default_cells = 256,
      .parameters =
          ParameterList()
              .with_boundaries(Boundary::kOutflow)
              .add({"seed", std::int64_t{1}, "seed of the survey", kNotNegative})
              .add({"number", std::int64_t{0}, "index of the problem in the survey", kNotNegative})
              .derive("t_end",
                      {"the problem's", [](const Parameters& set,
                                           const Scheme&) { return drawn_tube(set).end_time; }})
              .finish(),
      .make =
          [](const Configuration& configuration) {
            const riemann::RandomTube& tube = drawn_tube(configuration.parameters);
            return make_tube(configuration, {tube.medium, tube.gas});
          },
      .proportions = kAlongX,
      .has_shocks = true};
}

}  // namespace mhdbench
