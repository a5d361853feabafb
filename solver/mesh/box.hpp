#pragma once

#include <algorithm>

#include "solver/mesh/triple.hpp"

namespace mhdbench {

/// The indices from `begin` up to, but without, `end`.
struct Box {
  Index3 begin{};
  Index3 end{};

  [[nodiscard]] constexpr Index3 extent() const { return end - begin; }

  /// The same box with another range along one axis.
  [[nodiscard]] constexpr Box with(Axis axis, Index first, Index last) const {
    Box box = *this;
    box.begin[axis] = first;
    box.end[axis] = last;
    return box;
  }

  [[nodiscard]] constexpr Box grown(Axis axis, Index cells) const {
    return with(axis, begin[axis] - cells, end[axis] + cells);
  }

  [[nodiscard]] constexpr Box layer(Axis axis, Index index) const {
    return with(axis, index, index + 1);
  }

  [[nodiscard]] constexpr Box moved(const Index3& offset) const {
    return {begin + offset, end + offset};
  }
};

/// The indices that two boxes share. If there are none, the result has an extent of zero.
constexpr Box overlap(const Box& a, const Box& b) {
  const Index3 begin = per_axis([&](Axis i) { return std::max(a.begin[i], b.begin[i]); });
  return {begin,
          per_axis([&](Axis i) { return std::max(begin[i], std::min(a.end[i], b.end[i])); })};
}

/// Visits every index of the box, x fastest.
template <class Visit>
constexpr void for_each_index(const Box& box, Visit visit) {
  for (Index k = box.begin[kZ]; k < box.end[kZ]; ++k) {
    for (Index j = box.begin[kY]; j < box.end[kY]; ++j) {
      for (Index i = box.begin[kX]; i < box.end[kX]; ++i) visit(Index3{i, j, k});
    }
  }
}

}  // namespace mhdbench
