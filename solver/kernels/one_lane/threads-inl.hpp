#pragma once

#include <utility>

#include "solver/kernels/cursor-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A thread's position along the three axes of a launch, or the number of threads along them.
/// Neighbours along the first axis are neighbours in memory.
using Thread = std::array<int, 3>;

/// Gives each thread its cursor in one view. No field has 2³¹ values, so offsets fit an int.
template <class T>
struct Walker {
  Cursor<T> corner;
  std::array<int, 3> stride;

  [[nodiscard]] HWY_INLINE Cursor<T> at(const Thread& thread) const {
    return corner.shifted(thread[0] * stride[0] + thread[1] * stride[1] + thread[2] * stride[2]);
  }
};

/// Distributes the cells of a loop among threads.
class Threads {
 public:
  /// Each thread takes `strip` consecutive cells along `axis`, and its cursors step along that
  /// axis. Threads that are neighbours along it run together, so a stencil finds their values in
  /// the cache.
  Threads(const Loop& loop, Axis axis, int strip = 1)
      : box_(loop.box),
        axis_(axis),
        strip_(strip),
        axes_{loop.lanes, next(loop.lanes), previous(loop.lanes)} {
    if (axes_[2] == axis || box_.extent()[axes_[1]] == 1) std::swap(axes_[1], axes_[2]);
  }
  explicit Threads(const Loop& loop) : Threads(loop, loop.lanes) {}

  [[nodiscard]] Thread count() const {
    const auto along_axis = [&](Axis axis) {
      return static_cast<int>((box_.extent()[axis] + cells(axis) - 1) / cells(axis));
    };
    return {along_axis(axes_[0]), along_axis(axes_[1]), along_axis(axes_[2])};
  }

  /// The entry of a Thread that counts along the constructor's `axis`.
  [[nodiscard]] int strip_axis() const { return axis_ == axes_[0] ? 0 : axis_ == axes_[1] ? 1 : 2; }

  template <class T>
  [[nodiscard]] Walker<T> walker(const BasicView<T>& view) const {
    const auto stride = [&](Axis axis) {
      return static_cast<int>(cells(axis) * view.stride[axis]);
    };
    // A field that the physics lacks has a null view, which the body never reads.
    return {{view.origin + mhdbench::dot(box_.begin, view.stride), view.component_stride,
             view.stride[axis_], 0},
            {stride(axes_[0]), stride(axes_[1]), stride(axes_[2])}};
  }

 private:
  [[nodiscard]] int cells(Axis axis) const { return axis == axis_ ? strip_ : 1; }

  Box box_;
  Axis axis_;
  int strip_;
  std::array<Axis, 3> axes_;
};

/// How the words of the threads' results combine. Neither way depends on their order.
enum class Combination : std::uint8_t { kSum, kLargest };

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
