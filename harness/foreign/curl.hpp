#pragma once

#include <vector>

#include "solver/mesh/grid.hpp"

namespace mhdbench {

/// A vector at the centres of all cells, with x fastest.
using CentredVector = Triple<std::vector<double>>;

/// mean + ∇×potential, by central differences of at least this order. Near a boundary the stencil
/// is shifted into the box, so it assumes no gauge.
CentredVector curl_of(const CentredVector& potential, const Vector3& mean, const Grid& grid,
                      int order);

}  // namespace mhdbench
