#pragma once

#include <span>
#include <vector>

#include "solver/parallel/boundary.hpp"

namespace mhdbench {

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
  /// Sends a box of size `extent` to each neighbour, and receives one. All views are the host's.
  void send_and_receive(Axis axis, const Index3& extent, int components,
                        const std::array<View, 2>& sent, const std::array<View, 2>& received) const;

  const Block& block_;
  Memory packed_;               ///< Two messages to send and two received, in the block's place.
  std::vector<double> staged_;  ///< The host's copy of the messages, if the block is on a GPU.
};

}  // namespace mhdbench
