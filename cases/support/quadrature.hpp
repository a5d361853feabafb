#pragma once

#include <vector>

namespace mhdbench {

struct QuadratureNode {
  double offset;  ///< From the centre of a cell, in cells.
  double weight;
};

/// The Gauss-Legendre rule for the average over a cell, exact up to degree 2·points − 1.
std::vector<QuadratureNode> gauss_legendre(int points);

}  // namespace mhdbench
