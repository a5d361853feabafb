#pragma once

#include <string_view>

#include "solver/mesh/fields.hpp"
#include "solver/mesh/parity.hpp"
#include "solver/physics.hpp"

namespace mhdbench {

inline constexpr std::array kFluidParities{kScalar, polar(kX), polar(kY), polar(kZ), kScalar};
/// The parities of b in the cells. A field that crosses a no-slip wall sends waves into it, and
/// only resistivity damps what a fit of the tangential field then amplifies.
inline std::array<Parity, 3> cell_field_parities(const Physics& physics) {
  std::array parities = kMagneticVector;
  for (Parity& parity : parities) parity.line_tied = !physics.resistive();
  return parities;
}

inline constexpr std::array kFaceFieldParities{magnetic_parity(kX).on_faces(kX),
                                               magnetic_parity(kY).on_faces(kY),
                                               magnetic_parity(kZ).on_faces(kZ)};

/// The stored variables on one block. A field that the physics does not use has no components.
struct State {
  CellFields fluid;
  FaceFields magnetic;
  CellFields scalars;  ///< The density times each concentration.

  State(const Layout& layout, const Physics& physics)
      : fluid(layout, physics.fluid_components()),
        magnetic(layout, physics.magnetic_components()),
        scalars(layout, physics.scalar_components()) {
    for (const PassiveScalar& scalar : physics.scalars)
      scalar_names_.push_back("scalar_" + scalar.name);
  }

  /// See Array::assign().
  void assign(const State& other, const Index3& offset = {}) {
    fluid.assign(other.fluid, offset);
    magnetic.assign(other.magnetic, offset);
    scalars.assign(other.scalars, offset);
  }

  /// All variables in one sequence: the fluid's, the magnetic ones, and then the scalars.
  [[nodiscard]] int variables() const { return first_scalar() + scalars.components(); }
  [[nodiscard]] int first_scalar() const { return fluid.components() + magnetic.components(); }

  [[nodiscard]] ConstView variable(int index) const {
    if (index >= first_scalar()) return scalars[index - first_scalar()];
    return index < fluid.components() ? fluid[index] : magnetic[index - fluid.components()];
  }

  [[nodiscard]] View variable(int index) {
    if (index >= first_scalar()) return scalars[index - first_scalar()];
    return index < fluid.components() ? fluid[index] : magnetic[index - fluid.components()];
  }

  /// The normal of the faces on which the variable lies; none for a variable of the cells.
  [[nodiscard]] std::optional<Axis> normal(int index) const {
    if (index < fluid.components() || index >= first_scalar()) return std::nullopt;
    return kAxes[index - fluid.components()];
  }
  [[nodiscard]] std::string_view name(int index) const {
    constexpr std::array kFluid{"density", "momentum_x", "momentum_y", "momentum_z", "energy"};
    constexpr std::array kMagnetic{"b_x", "b_y", "b_z"};
    if (index >= first_scalar()) return scalar_names_[index - first_scalar()];
    return index < fluid.components() ? kFluid[index] : kMagnetic[index - fluid.components()];
  }

 private:
  std::vector<std::string> scalar_names_;
};

/// The time derivative of a State. The magnetic part is kept as the electric field, ∂b/∂t = −∇×E,
/// so that nothing added to it can give b a divergence.
struct Rate {
  CellFields fluid;
  EdgeFields electric;
  CellFields scalars;

  Rate(const Layout& layout, const Physics& physics)
      : fluid(layout, physics.fluid_components()),
        electric(layout, physics.magnetic_components()),
        scalars(layout, physics.scalar_components()) {}

  /// See Array::assign().
  void assign(const Rate& other, const Index3& offset = {}) {
    fluid.assign(other.fluid, offset);
    electric.assign(other.electric, offset);
    scalars.assign(other.scalars, offset);
  }
};

}  // namespace mhdbench
