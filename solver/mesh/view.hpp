#pragma once

#include <type_traits>

#include "solver/mesh/box.hpp"

namespace mhdbench {

/// Refers to one or more fields in memory, without owning them.
///
/// A stride of zero collapses an axis: every index along it means the same values. That is how
/// one sheet of scratch memory serves every layer of a larger box, and how an inactive axis does
/// without a halo.
template <class T>
struct BasicView {
  T* origin = nullptr;  ///< Index (0, 0, 0) of the first component.
  Index3 stride{};
  Index component_stride = 0;

  [[nodiscard]] constexpr T& operator()(const Index3& index) const {
    return origin[dot(index, stride)];
  }

  /// The view whose first component is `component` of this one.
  [[nodiscard]] constexpr BasicView operator[](int component) const {
    return {origin + component * component_stride, stride, component_stride};
  }

  /// The view whose index 0 along `axis` is index `cells` of this one.
  [[nodiscard]] constexpr BasicView shifted(Axis axis, Index cells) const {
    return {origin + cells * stride[axis], stride, component_stride};
  }

  /// The view whose index 0 is `index` of this one.
  [[nodiscard]] constexpr BasicView shifted(const Index3& index) const {
    return {origin + dot(index, stride), stride, component_stride};
  }

  // NOLINTNEXTLINE(google-explicit-constructor): converts as a pointer does
  operator BasicView<const T>() const
    requires(!std::is_const_v<T>)
  {
    return {origin, stride, component_stride};
  }
};

using View = BasicView<double>;
using ConstView = BasicView<const double>;

/// Copies `components` fields on `box`. Both views must be contiguous along x, unless the box is
/// one cell wide.
void copy(const Box& box, int components, ConstView from, View to);

}  // namespace mhdbench
