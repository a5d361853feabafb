#pragma once

#include "solver/kernels/loop.hpp"

namespace mhdbench::kernels {

struct FaceToVolume {
  Loop loop;
  Axis axis;
  int radius;       ///< The order is 2·radius.
  ConstView faces;  ///< Averages over the cells' lower faces normal to `axis`.
  View cells;
};

/// Cell averages of one magnetic component, by polynomial interpolation along its own axis.
void face_to_volume(const FaceToVolume& arguments);

}  // namespace mhdbench::kernels
