#pragma once

#include "solver/blocking/consumer.hpp"
#include "solver/parallel/halo.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench {

/// Applies the product of one stencil along each active axis to a field of a block.
///
/// On the host, a few layers at a time pass through all stencils while they are in cache. Along a
/// periodic axis that the rank owns whole, the intermediates wrap round; along the others they
/// include the halo. On a GPU, one kernel takes each tile through all stencils.
class SeparableFilter {
 public:
  using Stencils = Triple<stencils::Line>;

  explicit SeparableFilter(const Block& block);

  /// The layout of a piece, whose first layer has the index 0.
  [[nodiscard]] Layout piece_layout() const;

  /// Fills as much of the halo as apply() reads with these stencils. Collective.
  void fill_halo(const Stencils& stencils, const Box& box, const HaloFields& fields);

  /// `box` is usually the block's cells. It may be the block's edges if the stencils reach that
  /// far, or its faces if the stencil along their normal is the identity.
  void apply(const Stencils& stencils, const Box& box, ConstView from, View to,
             bool accumulate = false) {
    apply(stencils, box, from, {to, accumulate, nullptr});
  }

  struct Output {
    /// Without a field, only the consumer sees the result. A GPU needs a field.
    std::optional<View> field;
    bool accumulate = false;
    const Consumer* consumer = nullptr;
  };
  void apply(const Stencils& stencils, const Box& box, ConstView from, const Output& to);

 private:
  void apply_in_layers(const Stencils& stencils, const Box& box, ConstView from, const Output& to);
  void apply_in_tiles(const Stencils& stencils, const Box& box, ConstView from,
                      const Output& to) const;
  /// The axes along which the stencils do anything, from the slowest to the fastest.
  [[nodiscard]] std::vector<Axis> passes_of(const Stencils& stencils) const;

  const Block& block_;
  HaloExchange halo_;
  Index layers_;
  Array intermediates_;  ///< The passes write into these in turn.
};

/// Returns `special` along one axis, and `other` along the rest.
inline SeparableFilter::Stencils product_of(Axis axis, const stencils::Line& special,
                                            const stencils::Line& other) {
  return per_axis([&](Axis some) { return some == axis ? special : other; });
}

inline SeparableFilter::Stencils cube_of(const stencils::Line& line) {
  return {{line, line, line}};
}

}  // namespace mhdbench
