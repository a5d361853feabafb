#include "solver/stencils/continuation.hpp"

#include <map>
#include <numeric>
#include <tuple>

namespace mhdbench::stencils {
namespace {

/// A polynomial, stored as its values in the fitted cells and its departure from the mirror
/// symmetry in each layer outside.
struct Polynomial {
  std::array<long double, Continuation::kMostCells> inside{};
  std::array<long double, Continuation::kMostLayers> departure{};

  [[nodiscard]] long double dot(const Polynomial& other) const {
    return std::inner_product(inside.begin(), inside.end(), other.inside.begin(), 0.0L);
  }
  void add(long double factor, const Polynomial& other) {
    for (std::size_t i = 0; i < inside.size(); ++i) inside[i] += factor * other.inside[i];
    for (std::size_t i = 0; i < departure.size(); ++i) departure[i] += factor * other.departure[i];
  }
};

/// Makes the powers of the distance orthogonal on the fitted cells. The fit is then a projection.
Continuation derive_continuation(int cells, bool odd, bool on_faces, Fit fit) {
  const bool vanishes = odd && fit != Fit::kFree;
  const long double sign = odd ? -1 : 1;
  const long double first = on_faces ? 0 : 0.5;
  const int first_image = on_faces ? 1 : 0;
  std::vector<Polynomial> basis;
  for (int degree = vanishes ? 1 : 0; degree < cells / 2; ++degree) {
    const auto power = [&](long double distance) {
      if (fit != Fit::kZeroAverages) return std::pow(distance, degree);
      return std::pow(distance + 0.5L, degree + 1) - std::pow(distance - 0.5L, degree + 1);
    };
    Polynomial next;
    for (int i = 0; i < cells; ++i) next.inside[i] = power(first + i);
    for (int layer = 0; layer < Continuation::kMostLayers; ++layer) {
      const long double distance = first + first_image + layer;
      next.departure[layer] = power(-distance) - sign * power(distance);
    }
    for (const Polynomial& earlier : basis)
      next.add(-next.dot(earlier) / earlier.dot(earlier), earlier);
    basis.push_back(next);
  }

  Continuation result{cells};
  for (int layer = 0; layer < Continuation::kMostLayers; ++layer) {
    long double total = 0;
    for (int i = 0; i < cells; ++i) {
      long double weight = i == first_image + layer ? sign : 0;
      for (const Polynomial& part : basis)
        weight += part.departure[layer] * part.inside[i] / part.dot(part);
      result.weights[layer][i] = static_cast<double>(weight);
      total += weight;
    }
    result.weights[layer][0] = vanishes ? static_cast<double>(total) : 1;
  }
  return result;
}

}  // namespace

const Continuation& continuation(Index halo, bool odd, bool on_faces, Fit fit) {
  thread_local std::map<std::tuple<int, bool, bool, Fit>, Continuation> known;
  const std::tuple key{fitted_cells(halo), odd, on_faces, fit};
  const auto [entry, is_new] = known.try_emplace(key);
  if (is_new) entry->second = std::apply(derive_continuation, key);
  return entry->second;
}

}  // namespace mhdbench::stencils
