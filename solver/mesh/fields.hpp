#pragma once

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// Where the values of a field live. Vector fields on faces and edges have one component an axis.
enum class Location : std::uint8_t {
  kCell,    ///< Averages over cells.
  kCentre,  ///< Point values at the centres of cells.
  kFace,    ///< Component d: the average over the cell's lower face normal to d.
  kEdge,    ///< Component d: the average along the edge, parallel to d, at the cell's upper corner.
};

template <Location>
class Fields : public Array {
 public:
  using Array::Array;
};

using CellFields = Fields<Location::kCell>;
using CentreFields = Fields<Location::kCentre>;
using FaceFields = Fields<Location::kFace>;
using EdgeFields = Fields<Location::kEdge>;

}  // namespace mhdbench
