#pragma once

#include <string_view>

#include "solver/mesh/fields.hpp"
#include "solver/mesh/parity.hpp"
#include "solver/physics.hpp"

namespace mhdbench {

inline constexpr std::array kFluidParities{kScalar, polar(kX), polar(kY), polar(kZ), kScalar};
inline constexpr std::array kFaceFieldParities{polar(kX).on_faces(kX), polar(kY).on_faces(kY),
                                               polar(kZ).on_faces(kZ)};

/// The stored variables on one block. What the physics does not use has no components.
struct State {
  CellFields fluid;
  FaceFields magnetic;

  State(const Layout& layout, const Physics& physics)
      : fluid(layout, physics.fluid_components()),
        magnetic(layout, physics.magnetic_components()) {}

  /// See Array::assign().
  void assign(const State& other) {
    fluid.assign(other.fluid);
    magnetic.assign(other.magnetic);
  }

  /// All variables in one sequence: the fluid's, then the magnetic ones.
  [[nodiscard]] int variables() const { return fluid.components() + magnetic.components(); }

  [[nodiscard]] ConstView variable(int index) const {
    return index < fluid.components() ? fluid[index] : magnetic[index - fluid.components()];
  }

  [[nodiscard]] View variable(int index) {
    return index < fluid.components() ? fluid[index] : magnetic[index - fluid.components()];
  }

  /// That of the faces on which the variable lies, if it does.
  [[nodiscard]] std::optional<Axis> normal(int index) const {
    if (index < fluid.components()) return std::nullopt;
    return kAxes[index - fluid.components()];
  }
  [[nodiscard]] std::string_view name(int index) const {
    constexpr std::array kFluid{"density", "momentum_x", "momentum_y", "momentum_z", "energy"};
    constexpr std::array kMagnetic{"b_x", "b_y", "b_z"};
    return index < fluid.components() ? kFluid[index] : kMagnetic[index - fluid.components()];
  }
};

/// The time derivative of a State. The magnetic part is kept as the electric field, ∂b/∂t = −∇×E,
/// so that nothing added to it can give b a divergence.
struct Rate {
  CellFields fluid;
  EdgeFields electric;

  Rate(const Layout& layout, const Physics& physics)
      : fluid(layout, physics.fluid_components()),
        electric(layout, physics.magnetic_components()) {}

  /// See Array::assign().
  void assign(const Rate& other) {
    fluid.assign(other.fluid);
    electric.assign(other.electric);
  }
};

}  // namespace mhdbench
