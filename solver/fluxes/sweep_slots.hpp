#pragma once

#include <vector>

#include "solver/parallel/halo.hpp"
#include "solver/physics.hpp"

namespace mhdbench {

/// Consecutive components of some scratch memory.
struct Slot {
  int first = 0;
  int count = 0;

  /// The components from the start of this slot to the end of `last`.
  [[nodiscard]] Slot through(const Slot& last) const {
    return {first, last.first + last.count - first};
  }
};

/// Hands out slots, and remembers the parity of each component.
class SlotList {
 public:
  Slot add(const std::vector<Parity>& parities, Fit fit);

  [[nodiscard]] int components() const { return static_cast<int>(parities_.size()); }
  [[nodiscard]] HaloFields of(View memory, const Slot& slot) const {
    return {memory[slot.first], std::span(parities_).subspan(slot.first, slot.count)};
  }

 private:
  std::vector<Parity> parities_;
};

/// The fluid's variable that stands at `index` in the frame of a face.
constexpr int variable_in_frame(Axis normal, int index) {
  const bool momentum = index >= kMomentum && index < kMomentum + 3;
  return momentum ? kMomentum + (normal + index - kMomentum) % 3 : index;
}

/// The state on the two sides of the faces of one normal: the fluid's variables, then the
/// tangential components of b. Vectors are in the frame of the face.
struct SideSlots : SlotList {
  /// Faces with an inactive normal are not `two_sided`: their left is their right.
  SideSlots(const Physics& physics, Axis normal, bool two_sided);

  Slot left;
  Slot right;
};

/// The tangential electric field on the two sides of a face, and the speed at which edges damp.
struct ElectricSlots {
  Slot left;
  Slot right;
  Slot speed;

  [[nodiscard]] Slot fields() const { return left.through(right); }
  [[nodiscard]] Slot all() const { return left.through(speed); }
};

/// The results of the Riemann solver at the faces' centres, and the face averages of its electric
/// fields.
struct ResultSlots : SlotList {
  /// If the results are not `transformed`, their point values serve as the averages.
  ResultSlots(const Physics& physics, Axis normal, bool two_sided, bool transformed);

  Slot flux;
  Slot velocity;
  ElectricSlots point_electric;
  ElectricSlots mean_electric;
};

}  // namespace mhdbench
