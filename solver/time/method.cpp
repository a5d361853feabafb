#include "solver/time/method.hpp"

#include <algorithm>
#include <array>

namespace mhdbench {
namespace {

/// Ten stages, each of which is just the Euler step of the one before.
std::vector<Method::Row> euler_chain() {
  std::vector<Method::Row> rows(10);
  for (int stage = 0; stage < 10; ++stage) rows[stage].euler_steps = {{stage, 1.0}};
  return rows;
}

/// The rows of a method in which each stage takes only the slope of the one before, as in RK4:
/// y[i + 1] = y[0] + abscissae[i] · dt f(y[i]). The new solution weights all the slopes.
std::vector<Method::Row> slope_chain(std::span<const double> abscissae,
                                     std::span<const double> weights) {
  // The slope dt f(y[i]) = w[i] − y[i], and the sum of the slopes, as weights of each w[j] − y[0].
  std::vector<Method::Entry> slope;
  std::vector<Method::Entry> sum;
  std::vector<Method::Row> rows;
  for (int i = 0; i < std::ssize(weights); ++i) {
    for (Method::Entry& entry : slope) entry.weight *= -abscissae[i - 1];
    slope.push_back({i, 1});
    sum.push_back({i, 0});
    for (const auto [j, weight] : slope) sum[j].weight += weights[i] * weight;
    const bool last = i + 1 == std::ssize(weights);
    Method::Row& row = rows.emplace_back(Method::Row{{{0, 1}}, last ? sum : slope});
    for (Method::Entry& entry : row.euler_steps) {
      if (!last) entry.weight *= abscissae[i];
      row.solutions[0].weight -= entry.weight;
    }
  }
  return rows;
}

}  // namespace

bool Method::preserves_strong_stability() const {
  const auto positive = [](const Entry& entry) { return entry.weight > 0; };
  return std::ranges::all_of(rows, [&](const Row& row) {
    return std::ranges::all_of(row.solutions, positive) &&
           std::ranges::all_of(row.euler_steps, positive);
  });
}

std::vector<double> Method::abscissae() const {
  std::vector<double> times;
  for (int level = 1 - steps; level <= 0; ++level) times.push_back(level);
  for (const Row& row : rows) {
    double time = 0;
    for (const auto [j, weight] : row.solutions) time += weight * times[j];
    for (const auto [j, weight] : row.euler_steps) {
      time += weight * (times[j] + 1 / ssp_coefficient);
    }
    times.push_back(time);
  }
  return times;
}

// The single-step SSP methods are those of Ketcheson (2008), SIAM J. Sci. Comput. 30, 2113.

const Method& ssp_2_10_1() {
  static const Method method = [] {
    auto rows = euler_chain();
    rows[9] = {{{0, 1.0 / 10}}, {{9, 9.0 / 10}}};
    return Method{.name = "SSP(2,10,1)", .order = 2, .ssp_coefficient = 9, .rows = rows};
  }();
  return method;
}

const Method& ssp_4_10_1() {
  static const Method method = [] {
    auto rows = euler_chain();
    rows[4] = {{{0, 3.0 / 5}}, {{4, 2.0 / 5}}};
    rows[9] = {{{0, 1.0 / 25}}, {{4, 9.0 / 25}, {9, 3.0 / 5}}};
    return Method{.name = "SSP(4,10,1)", .order = 4, .ssp_coefficient = 6, .rows = rows};
  }();
  return method;
}

/// Kutta's classical method. Each of its slopes is w[j] − y[j].
const Method& rk4() {
  static const Method method{
      .name = "RK4",
      .order = 4,
      .rows = {{{{0, 1.0 / 2}}, {{0, 1.0 / 2}}},
               {{{0, 3.0 / 4}}, {{0, -1.0 / 4}, {1, 1.0 / 2}}},
               {{{0, 1.0 / 4}}, {{0, 1.0 / 4}, {1, -1.0 / 2}, {2, 1}}},
               {{{0, 3.0 / 8}}, {{0, 1.0 / 24}, {1, 1.0 / 4}, {2, 1.0 / 6}, {3, 1.0 / 6}}}}};
  return method;
}

/// docs/method.md says how the coefficients were chosen.
const Method& rk4_long() {
  constexpr std::array kAbscissae{
      0.5257736794221206, 0.03849400279416528, 0.31367188167529114, 0.5200504353296473, 1.0,
      0.508663348168254,  0.1082869445418672};
  constexpr std::array kWeights{0.11258928721669102,  0.2191939384430704,  0.026165989066660664,
                                0.02000794425033193,  0.36852696319060213, 0.16065304545220044,
                                0.037736858848435494, 0.055125973532007926};
  static const Method method{
      .name = "RK(4,8)", .order = 4, .rows = slope_chain(kAbscissae, kWeights)};
  return method;
}

std::span<const Method* const> methods() {
  static const std::array all{&ssp_2_10_1(),  &ssp_4_10_1(), &ssp_6_10_2(), &ssp_8_10_3(),
                              &ssp_10_20_3(), &rk4(),        &rk4_long()};
  return all;
}

}  // namespace mhdbench
