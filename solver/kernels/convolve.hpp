#pragma once

#include <optional>

#include "solver/mesh/loop.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench::kernels {

struct Convolve {
  Loop loop;
  Axis axis;
  const stencils::Line& stencil;
  ConstView from;
  View to;
  bool accumulate = false;  ///< Add to `to` instead of replacing it.
  Index period = 0;         ///< See Block::period().
  /// A field that will soon be needed on the same indices. The host fetches it into its cache.
  std::optional<ConstView> upcoming = std::nullopt;

  /// The stencil, or what it does to a field that is constant along the axis.
  [[nodiscard]] stencils::Line line() const {
    return from.stride[axis] == 0 ? stencils::Line{.odd = stencil.odd} : stencil;
  }
};

/// Applies a stencil to one field along one axis. If that axis is collapsed, an even stencil copies
/// the field and an odd one gives zero.
void convolve(const Convolve& arguments);

}  // namespace mhdbench::kernels
