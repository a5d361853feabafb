// The numbers lie a few per cent below the limits that tests/stability_test.cpp calculates from the
// eigenvalues of the right-hand side. It shows the limit of any entry that is wrong.

#include "solver/time/stability.hpp"

#include <algorithm>
#include <array>

namespace mhdbench {
namespace {

/// A number for each of methods().
using Row = std::array<double, 7>;
/// A row for each radius from 1.
using Table = std::array<Row, 5>;

constexpr Table kRusanov{{
    {0.81, 1.19, 1.18, 0.94, 1.67, 0.56, 0.86},
    {0.00, 1.05, 0.95, 0.84, 1.62, 0.57, 0.97},
    {0.00, 0.96, 0.79, 0.74, 1.46, 0.55, 0.98},
    {0.00, 0.88, 0.00, 0.67, 1.34, 0.52, 0.96},
    {0.00, 0.84, 0.00, 0.65, 1.21, 0.50, 0.95},
}};
constexpr Table kLowMach{{
    {1.30, 2.04, 1.97, 1.19, 2.09, 0.67, 0.87},
    {0.00, 1.79, 1.58, 1.39, 2.44, 0.78, 1.01},
    {0.00, 1.63, 1.31, 1.25, 2.48, 0.84, 1.09},
    {0.00, 1.49, 0.00, 1.14, 2.28, 0.86, 1.17},
    {0.00, 1.43, 0.00, 1.09, 2.03, 0.85, 1.25},
}};
constexpr Table kViscous{{
    {1.69, 1.30, 0.77, 0.46, 0.81, 0.26, 0.33},
    {1.49, 1.16, 0.68, 0.41, 0.72, 0.23, 0.29},
    {1.27, 0.98, 0.58, 0.35, 0.61, 0.19, 0.25},
    {1.14, 0.88, 0.52, 0.31, 0.54, 0.17, 0.22},
    {1.05, 0.81, 0.48, 0.29, 0.51, 0.16, 0.20},
}};
constexpr Row kTuned{0.00, 1.39, 0.00, 0.99, 1.76, 0.81, 1.96};

double look_up(const Row& row, const Method& method) {
  return row.at(std::ranges::find(methods(), &method) - methods().begin());
}

}  // namespace

double stable_courant(int radius, Flux flux, const Method& method) {
  return look_up((flux == Flux::kLowMach ? kLowMach : kRusanov).at(radius - 1), method);
}

double stable_viscous_number(int radius, const Method& method) {
  return look_up(kViscous.at(radius - 1), method);
}

double stable_tuned_courant(const Method& method) { return look_up(kTuned, method); }

}  // namespace mhdbench
