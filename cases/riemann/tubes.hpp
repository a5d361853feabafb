#pragma once

#include <array>
#include <numbers>
#include <string_view>

namespace mhdbench::riemann {

/// The names of the entries of a state. x is along the tube.
inline constexpr std::array<std::string_view, 7> kEntries{"density",  "vx", "vy", "vz",
                                                          "pressure", "by", "bz"};

struct Tube {
  std::string_view name;
  double gamma;
  double normal_field;
  std::array<double, 7> left;
  std::array<double, 7> right;
  double end_time;
  double lower = 0;
  double jump = 0.5;
  double length = 1;
};

/// 1/√4π, which converts a field in Gaussian units to b.
inline constexpr double kGauss = std::numbers::inv_sqrtpi / 2;

/// In order: Sod (1978), Einfeldt et al. (1991), Leblanc's tube, Ryu and Jones (1995, their figure
/// 2a), Torrilhon (2003), whose right field is turned by 1.5 radians, and Brio and Wu (1988). Then
/// come the strong shocks: Ryu and Jones's figure 1a, the left half of Woodward and Colella's
/// blasts (1984), and tubes of our own, which docs/cases.md describes. Last come Noh's collision
/// (1987), a slowly moving shock, a vacuum, and Ryu and Jones's figures 4a to 4d, which switch the
/// field on or off.
inline constexpr std::array<Tube, 22> kTubes{{
    {"sod", 1.4, 0, {1, 0, 0, 0, 1}, {0.125, 0, 0, 0, 0.1}, 0.2},
    {"einfeldt", 1.4, 0, {1, -2, 0, 0, 0.4}, {1, 2, 0, 0, 0.4}, 0.1},
    {"leblanc", 5.0 / 3, 0, {1, 0, 0, 0, 0.2 / 3}, {1e-3, 0, 0, 0, 2e-10 / 3}, 2.0 / 3, 0, 0.33},
    {"rj2a",
     5.0 / 3,
     2 * kGauss,
     {1.08, 1.2, 0.01, 0.5, 0.95, 3.6 * kGauss, 2 * kGauss},
     {1, 0, 0, 0, 1, 4 * kGauss, 2 * kGauss},
     0.2},
    {"torrilhon",
     5.0 / 3,
     1.5,
     {3, 0, 0, 0, 3, 1, 0},
     {1, 0, 0, 0, 1, 0.0707372016677029, 0.9974949866040544},
     0.4,
     -1,
     0,
     2.5},
    {"brio-wu", 2, 0.75, {1, 0, 0, 0, 1, 1, 0}, {0.125, 0, 0, 0, 0.1, -1, 0}, 0.1},
    {"rj1a",
     5.0 / 3,
     5 * kGauss,
     {1, 10, 0, 0, 20, 5 * kGauss},
     {1, -10, 0, 0, 1, 5 * kGauss},
     0.08},
    {"explosion", 1.4, 0, {1, 0, 0, 0, 1000}, {1, 0, 0, 0, 0.01}, 0.012},
    {"collision", 5.0 / 3, 0, {1, 1, 0, 0, 0.01}, {1, -1, 0, 0, 0.01}, 0.5},
    {"impact", 5.0 / 3, 0, {0.07, 3.6, 0.5, -0.3, 0.034}, {5, 0, 0, 0, 1}, 0.2},
    {"stream", 1.4, 0, {1, 3, 0.3, 0, 1}, {0.125, 3, 0, -0.4, 0.1}, 0.12, 0, 0.25},
    {"magnetic-stream",
     1.4,
     -0.6,
     {1, 4, 0.3, 0, 1, 0.8, 0.2},
     {0.3, 4, 0, -0.4, 0.2, 0.2, 0.6},
     0.1,
     0,
     0.25},
    {"low-beta", 1.4, 3, {1, 0.3, 0, 0, 0.1, 4, 1}, {0.5, -0.3, 0, 0, 0.05, 3, 2}, 0.05},
    {"high-beta", 1.4, 0.02, {1, 0, 0.2, 0, 1, 0.03, 0}, {0.3, 0, 0, 0.2, 0.2, 0.01, 0.02}, 0.2},
    {"perpendicular", 2, 0, {1, 0, 0.4, 0, 1, 1.5, 0}, {0.2, 0, 0, -0.3, 0.1, 0.2, 0.5}, 0.12},
    {"noh", 5.0 / 3, 0, {1, 1, 0, 0, 1e-6}, {1, -1, 0, 0, 1e-6}, 0.5},
    {"slow-shock", 1.4, 0, {8, -1.25, 0, 0, 116.5}, {1.4, -9.5, 0, 0, 1}, 0.2},
    {"vacuum", 1.4, 0, {1, -4, 0, 0, 0.4}, {1, 4, 0, 0, 0.4}, 0.09},
    {"rj4a", 5.0 / 3, 1, {1, 0, 0, 0, 1, 1}, {0.2, 0, 0, 0, 0.1}, 0.15},
    {"rj4b",
     5.0 / 3,
     1.3,
     {0.4, -0.66991, 0.98263, 0, 0.52467, 0.0025293},
     {1, 0, 0, 0, 1, 1},
     0.15},
    {"rj4c", 5.0 / 3, 0.75, {0.65, 0.667, -0.257, 0, 0.5, 0.55}, {1, 0.4, -0.94, 0, 0.75}, 0.15},
    {"rj4d", 5.0 / 3, 0.7, {1, 0, 0, 0, 1}, {0.3, 0, 0, 1, 0.2, 1}, 0.16},
}};

}  // namespace mhdbench::riemann
