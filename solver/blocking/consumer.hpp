#pragma once

#include <functional>

#include "solver/mesh/loop.hpp"

namespace mhdbench {

/// Takes a computed field piece by piece, while each piece is still in cache.
struct Consumer {
  std::function<void(const Loop& piece, ConstView values)> take;
  /// A field that `take` reads. The producer may prefetch it, since stencils leave the memory idle.
  ConstView upcoming;
};

}  // namespace mhdbench
