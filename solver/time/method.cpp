#include "solver/time/method.hpp"

#include <array>

namespace mhdbench {
namespace {

/// Ten stages, each of which is just the Euler step of the one before.
std::vector<Method::Row> euler_chain() {
  std::vector<Method::Row> rows(10);
  for (int stage = 0; stage < 10; ++stage) rows[stage].euler_steps = {{stage, 1.0}};
  return rows;
}

}  // namespace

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

std::span<const Method* const> methods() {
  static const std::array all{&ssp_2_10_1(), &ssp_4_10_1(),  &ssp_6_10_2(),
                              &ssp_8_10_3(), &ssp_10_20_3(), &rk4()};
  return all;
}

}  // namespace mhdbench
