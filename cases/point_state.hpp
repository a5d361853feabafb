#pragma once

#include <functional>

#include "cases/representation.hpp"
#include "solver/diagnostics/cell_values.hpp"
#include "solver/mesh/grid.hpp"

namespace mhdbench {

/// A state as a function of the position, for codes that hold point values.
struct PointState {
  /// The conserved variables and b. It is empty if the case knows only averages.
  std::function<CellValues(const Vector3& position)> values{};
  /// b = mean_field + ∇×potential. The potential is periodic where the box is. It is empty if the
  /// case knows no such potential.
  Vector3 mean_field{};
  std::function<Vector3(const Vector3& position)> potential{};

  /// The values at the centre of a cell of the whole grid. With b on faces, each of its components
  /// is the value at the centre of the cell's lower face.
  [[nodiscard]] CellValues at(const Grid& grid, const Index3& cell, FieldPlace place) const;

  /// Sets the mean field and the potential of a field that varies along only one axis.
  /// `mean_up_to(x)` is the mean of b between the lower end of the box and the coordinate x.
  void integrate_field(const Grid& grid, Axis axis,
                       const std::function<Vector3(double)>& mean_up_to);
};

inline Vector3 centre_of(const Grid& grid, const Index3& cell) {
  return per_axis([&](Axis axis) { return grid.centre(axis, cell[axis]); });
}

/// The cell of the whole grid that holds a position within the box.
inline Index3 cell_containing(const Grid& grid, const Vector3& position) {
  return per_axis([&](Axis axis) {
    return static_cast<Index>((position[axis] - grid.lower[axis]) / grid.spacing(axis));
  });
}

/// The conserved variables of a gas with this density, velocity, pressure and field.
CellValues conserved(const Physics& physics, double density, const Vector3& velocity,
                     double pressure, const Vector3& b);

/// Replaces the magnetic field, and adjusts the total energy so that the gas pressure stays.
inline CellValues in_field(CellValues gas, const Vector3& b) {
  gas.energy += dot(b - gas.b, b + gas.b) / 2;
  gas.b = b;
  return gas;
}

}  // namespace mhdbench
