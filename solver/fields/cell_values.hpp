#pragma once

#include "solver/state.hpp"

namespace mhdbench {

/// The variables of one cell or point, for initial states and diagnostics.
struct CellValues {
  double density = 0;
  Vector3 momentum{};
  double energy = 0;
  Vector3 b{};
  std::array<double, kMostScalars> scalars{};  ///< The density times each concentration.

  [[nodiscard]] Vector3 velocity() const { return (1 / density) * momentum; }
  [[nodiscard]] double kinetic_energy() const { return 0.5 * dot(momentum, momentum) / density; }
  [[nodiscard]] double magnetic_energy() const { return 0.5 * dot(b, b); }

  [[nodiscard]] double pressure(const Physics& physics) const {
    if (!physics.has_energy()) return density * physics.sound_speed * physics.sound_speed;
    return (physics.gamma - 1) * (energy - kinetic_energy() - magnetic_energy());
  }
  [[nodiscard]] double sound_speed(const Physics& physics) const {
    return std::sqrt(physics.effective_gamma() * pressure(physics) / density);
  }
};

/// Variables that the fields lack are zero.
inline CellValues cell_values(const Array& fluid, const Array& magnetic, const Index3& cell) {
  CellValues values{.density = fluid[kDensity](cell),
                    .momentum = per_axis([&](Axis axis) { return fluid[kMomentum + axis](cell); })};
  if (fluid.components() > kEnergy) values.energy = fluid[kEnergy](cell);
  if (magnetic.components() > 0) {
    values.b = per_axis([&](Axis axis) { return magnetic[axis](cell); });
  }
  return values;
}

/// Variables that the fields lack are dropped.
inline void set_cell_values(Array& fluid, Array& magnetic, const Index3& cell,
                            const CellValues& values) {
  fluid[kDensity](cell) = values.density;
  for (const Axis axis : kAxes) fluid[kMomentum + axis](cell) = values.momentum[axis];
  if (fluid.components() > kEnergy) fluid[kEnergy](cell) = values.energy;
  for (int axis = 0; axis < magnetic.components(); ++axis) magnetic[axis](cell) = values.b[axis];
}

/// These two functions read and set a cell with its scalars. Each component of b is that of the
/// cell's lower face.
inline CellValues cell_values(const State& state, const Index3& cell) {
  CellValues values = cell_values(state.fluid, state.magnetic, cell);
  for (int i = 0; i < state.scalars.components(); ++i) values.scalars[i] = state.scalars[i](cell);
  return values;
}

inline void set_cell_values(State& state, const Index3& cell, const CellValues& values) {
  set_cell_values(state.fluid, state.magnetic, cell, values);
  for (int i = 0; i < state.scalars.components(); ++i) state.scalars[i](cell) = values.scalars[i];
}

}  // namespace mhdbench
