#pragma once

#include "solver/stencils/line.hpp"

namespace mhdbench::stencils {

/// The cell average from the 2·radius nearest faces, to order 2·radius.
/// Entry n weights the sum of the two faces at ±(n + ½).
constexpr Row<Rational> face_to_volume_weights(int radius) {
  Row<Rational> weights{};
  const auto node = [](int n) { return power(Rational(2 * n + 1, 2), 2); };
  for (int n = 0; n < radius; ++n) {
    // Only the even part of the data matters, so take the Lagrange polynomial in x².
    Row<Rational> lagrange{};
    lagrange[0] = 1;
    for (int other = 0; other < radius; ++other) {
      if (other == n) continue;
      for (int degree = radius - 1; degree >= 0; --degree) {
        const Rational raised = degree > 0 ? lagrange[degree - 1] : Rational{};
        lagrange[degree] = (raised - node(other) * lagrange[degree]) / (node(n) - node(other));
      }
    }
    for (int degree = 0; degree < radius; ++degree) {
      weights[n] += lagrange[degree] * monomial_average(2 * degree, 0) / 2;
    }
  }
  return weights;
}

/// For each radius, the stencil from the cells' lower faces to the cells.
inline constexpr Row<Line> kFaceToVolume = [] {
  Row<Line> lines{};
  for (int radius = 1; radius <= kMaxRadius; ++radius) {
    lines[radius] = {.centre = 0,
                     .pairs = radius,
                     .weight = to_double(face_to_volume_weights(radius)),
                     .below = 0};
  }
  return lines;
}();

}  // namespace mhdbench::stencils
