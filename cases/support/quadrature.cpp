#include "cases/support/quadrature.hpp"

#include <cmath>
#include <numbers>

namespace mhdbench {

/// The nodes are the roots of the Legendre polynomial Pₙ, found by Newton's method in extended
/// precision; the weights are 1 / ((1 − x²) Pₙ′²).
std::vector<QuadratureNode> gauss_legendre(int points) {
  std::vector<QuadratureNode> nodes;
  for (int i = 0; i < points; ++i) {
    long double x = -std::cos(std::numbers::pi * (i + 0.75) / (points + 0.5));
    long double slope = 1;
    for (int iteration = 0; iteration < 8; ++iteration) {
      const long double value = std::legendrel(points, x);
      slope = points * (std::legendrel(points - 1, x) - x * value) / (1 - x * x);
      x -= value / slope;
    }
    nodes.push_back(
        {static_cast<double>(x / 2), static_cast<double>(1 / ((1 - x * x) * slope * slope))});
  }
  return nodes;
}

/// Uses the barycentric form of the interpolating polynomial.
std::vector<double> derivative_weights(const std::vector<double>& places, std::size_t at) {
  const auto distances_of = [&](std::size_t i) {
    double all = 1;
    for (std::size_t j = 0; j < places.size(); ++j) all *= j == i ? 1 : places[i] - places[j];
    return all;
  };
  std::vector<double> weights(places.size());
  for (std::size_t i = 0; i < places.size(); ++i) {
    if (i != at) weights[i] = distances_of(at) / (distances_of(i) * (places[at] - places[i]));
  }
  return weights;
}

CellRule::CellRule(const Grid& grid)
    : grid_(grid), nodes_(gauss_legendre(grid.dimensions() == 3 ? 5 : 6)) {}

}  // namespace mhdbench
