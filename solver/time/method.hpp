#pragma once

#include <span>
#include <string>
#include <vector>

namespace mhdbench {

/// An explicit Runge-Kutta method with k steps, in Shu-Osher form.
///
/// The values y[0] to y[k − 1] are the last k solutions, the oldest first. Each value has an Euler
/// step w[j] = y[j] + (dt / ssp_coefficient) · f(y[j]). Row r gives y[k + r] as a weighted mean of
/// old solutions and Euler steps, and the last row gives the new solution. A method with no
/// negative weight preserves strong stability (SSP); for any other method, the coefficient is 1.
struct Method {
  struct Entry {
    int index;
    double weight;
  };
  struct Row {
    std::vector<Entry> solutions;
    std::vector<Entry> euler_steps;
  };

  std::string name;  ///< Such as SSP(order, stages, steps).
  int order = 0;
  int steps = 1;
  double ssp_coefficient = 1;
  std::vector<Row> rows;

  [[nodiscard]] int stages() const { return static_cast<int>(rows.size()); }
  [[nodiscard]] bool preserves_strong_stability() const;

  /// The time of each y[j], in steps after the newest solution. Some stages lie before it.
  [[nodiscard]] std::vector<double> abscissae() const;
};

const Method& ssp_2_10_1();
const Method& ssp_4_10_1();
const Method& ssp_6_10_2();
const Method& ssp_8_10_3();
const Method& ssp_10_20_3();
const Method& rk4();
const Method& rk4_long();

/// All of the above, in this order.
std::span<const Method* const> methods();

}  // namespace mhdbench
