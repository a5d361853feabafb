#pragma once

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

struct Wrap {
  Loop loop;      ///< Not on the host. Along each axis with a width, it spans the period from 0.
  Index3 widths;  ///< The layers to fill on both sides of the loop's box.
  int components;
  View fields;
};

/// Fills the halos along all periodic axes at once, corners included.
void wrap(const Wrap& arguments);

}  // namespace mhdbench::kernels
