#pragma once

#include <span>
#include <vector>

#include "solver/mesh/parity.hpp"
#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Consecutive components of a view, with the parity of each.
struct HaloFields {
  View view;
  std::span<const Parity> parities;

  [[nodiscard]] int components() const { return static_cast<int>(parities.size()); }
  [[nodiscard]] HaloFields component(int index) const {
    return {view[index], parities.subspan(index, 1)};
  }
};

/// Fills halos: by messages between ranks, by a copy along a periodic axis that one rank owns
/// whole, and by the boundary's rule at the ends of the grid. Inactive axes need none.
class HaloExchange {
 public:
  explicit HaloExchange(const Block& block) : block_(block) {}

  /// Fills `width` layers on both sides of `box` along each of `axes`, corners included.
  /// The box must span the block along those axes. Collective among the neighbours along them.
  void fill(const Box& box, std::span<const Axis> axes, Index width, const HaloFields& fields);
  void fill(const Box& box, Axis axis, Index width, const HaloFields& fields) {
    fill(box, std::span(&axis, 1), width, fields);
  }

  /// Fills the whole halo of fields that have the block's layout. Spare parities are ignored.
  void fill(Array& fields, std::span<const Parity> parities) {
    fill(block_.cells(), kAxes, block_.halo(), {fields[0], parities.first(fields.components())});
  }

 private:
  void exchange(const Box& box, Axis axis, Index width, const HaloFields& fields);

  const Block& block_;
  std::vector<double> buffer_;
};

}  // namespace mhdbench
