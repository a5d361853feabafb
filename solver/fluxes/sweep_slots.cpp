#include "solver/fluxes/sweep_slots.hpp"

#include "solver/state.hpp"

namespace mhdbench {
namespace {

using Parities = std::vector<Parity>;

/// The parities of the fluid's variables in the frame of a face, each times a field with the parity
/// `factor`.
Parities fluid_in_frame(const Physics& physics, Axis normal, const Parity& factor = kScalar) {
  Parities parities(physics.fluid_components());
  for (int i = 0; i < std::ssize(parities); ++i) {
    parities[i] = kFluidParities[variable_in_frame(normal, i)] * factor;
  }
  return parities;
}

}  // namespace

Slot SlotList::add(const std::vector<Parity>& parities, Fit fit) {
  const Slot slot{components(), static_cast<int>(parities.size())};
  for (const Parity& parity : parities) parities_.push_back(parity.with(fit));
  return slot;
}

SideSlots::SideSlots(const Physics& physics, Axis normal, bool two_sided) {
  Parities side = fluid_in_frame(physics, normal);
  const std::array field = cell_field_parities(physics);
  if (physics.magnetic) side.insert(side.end(), {field[next(normal)], field[previous(normal)]});
  left = add(side, Fit::kZeroAverages);
  right = two_sided ? add(side, Fit::kZeroAverages) : left;
}

ResultSlots::ResultSlots(const Physics& physics, Axis normal, bool two_sided, bool transformed) {
  const auto if_there = [](bool there, const Parities& parities) {
    return there ? parities : Parities{};
  };
  const auto add_electric = [&](Fit fit) {
    const Parities side =
        if_there(physics.magnetic, {axial(next(normal)), axial(previous(normal))});
    const Slot left = add(side, fit);
    return ElectricSlots{left, two_sided ? add(side, fit) : left,
                         add(if_there(physics.magnetic, {kScalar}), Fit::kNone)};
  };
  flux = add(fluid_in_frame(physics, normal, polar(normal)), Fit::kZeroPoints);
  velocity = add(
      if_there(physics.viscous(), {polar(normal), polar(next(normal)), polar(previous(normal))}),
      Fit::kZeroPoints);
  point_electric = add_electric(transformed ? Fit::kZeroPoints : Fit::kZeroAverages);
  mean_electric = transformed ? add_electric(Fit::kZeroAverages) : point_electric;
}

}  // namespace mhdbench
