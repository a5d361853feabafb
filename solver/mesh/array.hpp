#pragma once

#include <cstdlib>
#include <memory>

#include "solver/device/memory.hpp"
#include "solver/mesh/view.hpp"

namespace mhdbench {

/// Doubles in the widest vector. Layouts and messages are cut to it on every vector target.
inline constexpr Index kMaxLanes = 8;

/// Where the values of a box and its halo lie in memory.
///
/// Index 0 of every row is aligned to a vector. Kernels work on whole vectors, so they read and
/// write a little beyond a row's ends; the layout leaves room for that, and no result depends on
/// those lanes.
struct Layout {
  Index3 extent{};
  Index3 halo{};
  std::array<Axis, 3> order = kAxes;  ///< From the fastest axis, that of the rows, to the slowest.
  Place place = Place::kHost;

  /// The layout that holds one layer, and shows it at every index along `axis`.
  [[nodiscard]] Layout collapsed(Axis axis) const;

  [[nodiscard]] Index3 strides() const;
  [[nodiscard]] Index values_per_component() const;
};

/// Owns the memory of several fields that share a layout. Starts as zeros.
class Array {
 public:
  Array() = default;
  Array(const Layout& layout, int components);

  [[nodiscard]] int components() const { return components_; }
  [[nodiscard]] View operator[](int component) { return view_[component]; }
  [[nodiscard]] ConstView operator[](int component) const { return view_[component]; }
  /// The same memory in another layout, which must not have more values a component.
  [[nodiscard]] View arranged_as(const Layout& layout);

  /// Takes the value of index i + `offset` of another array, for each i that both hold. One of the
  /// two arrays is on the host.
  void assign(const Array& other, const Index3& offset = {});

 private:
  [[nodiscard]] Array copy_on_host() const;

  Layout layout_;
  Memory memory_;
  View view_;
  int components_ = 0;
};

}  // namespace mhdbench
