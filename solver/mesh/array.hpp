#pragma once

#include <cstdlib>
#include <memory>

#include "solver/device/memory.hpp"
#include "solver/mesh/view.hpp"

namespace mhdbench {

/// The number of doubles in the widest vector. Layouts and MPI messages are sized by it on every
/// vector target.
inline constexpr Index kMaxLanes = 8;

/// Where the values of a box and its halo lie in memory.
///
/// Index 0 of every row is aligned to a vector. Kernels work on whole vectors, so they read and
/// write a little beyond a row's ends; the layout leaves room for that, and no result depends on
/// those lanes.
struct Layout {
  Index3 extent{};
  Index3 halo{};
  /// The axes from fastest to slowest. Rows run along the first.
  std::array<Axis, 3> order = kAxes;
  Place place = Place::kHost;

  /// Returns a layout that stores a single layer, which every index along `axis` refers to.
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
  /// Views the same memory in another layout, which must not need more values per component.
  [[nodiscard]] View arranged_as(const Layout& layout);

  /// Copies index i + `offset` of `other` to index i of this array, for each i that both hold. They
  /// must have the same components and order of axes, and at least one must be on the host.
  void assign(const Array& other, const Index3& offset = {});

 private:
  [[nodiscard]] Array copy_on_host() const;

  Layout layout_;
  Memory memory_;
  View view_;
  int components_ = 0;
};

}  // namespace mhdbench
