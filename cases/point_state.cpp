#include "cases/point_state.hpp"

namespace mhdbench {

CellValues PointState::at(const Grid& grid, const Index3& cell, FieldPlace place) const {
  const Vector3 centre = centre_of(grid, cell);
  CellValues found = values(centre);
  for (const Axis axis : kAxes) {
    if (place != FieldPlace::kFaces || !grid.active(axis)) continue;
    Vector3 face = centre;
    face[axis] = grid.face(axis, cell[axis]);
    found.b[axis] = values(face).b[axis];
  }
  return found;
}

void PointState::integrate_field(const Grid& grid, Axis axis,
                                 const std::function<Vector3(double)>& mean_up_to) {
  mean_field = mean_up_to(grid.lower[axis] + grid.length[axis]);
  potential = [=, lower = grid.lower[axis], mean = mean_field](const Vector3& position) {
    Vector3 distance{};
    distance[axis] = position[axis] - lower;
    return cross(mean_up_to(position[axis]) - mean, distance);
  };
}

CellValues conserved(const Physics& physics, double density, const Vector3& velocity,
                     double pressure, const Vector3& b) {
  CellValues values{
      .density = density, .momentum = density * velocity, .b = physics.magnetic ? b : Vector3{}};
  values.energy =
      pressure / (physics.gamma - 1) + values.kinetic_energy() + values.magnetic_energy();
  return values;
}

}  // namespace mhdbench
