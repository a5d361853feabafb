#include "solver/forcing/driver.hpp"

#include <algorithm>

#include "solver/centre_values.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

Vector3 vector_at(const CentreFields& field, const Index3& cell) {
  if (field.components() == 0) return {};
  return per_axis([&](Axis axis) { return field[axis](cell); });
}

/// The means of `terms(point values, acceleration, magnetic force)`.
template <class Terms>
auto means_with_force(const Solution& solution, const Force& force, Terms terms) {
  CentreValues centres(solution);
  return volume_means(solution.block(), [&](const Index3& cell) {
    return terms(centres(cell), vector_at(force.acceleration(), cell),
                 vector_at(force.magnetic_force(), cell));
  });
}

}  // namespace

double injection_amplitude(double energy, double dt, double mean_square, double overlap) {
  const double root = std::sqrt(overlap * overlap + 2 * mean_square * energy);
  if (root == 0) return 0;
  return 2 * energy / (dt * (overlap < 0 ? overlap - root : overlap + root));
}

Driver::Driver(const Solution& solution, const Forcing& forcing, Force& force)
    : solution_(solution), forcing_(forcing), force_(force) {
  const Grid& grid = solution.block().grid();
  if (forcing.kinetic.rate > 0) {
    kinetic_.emplace(grid, forcing.kinetic, forcing.solenoidal_weight, forcing.correlation_time,
                     Random(forcing.seed, 0));
  }
  if (forcing.magnetic.rate > 0 && solution.physics().magnetic) {
    magnetic_.emplace(grid, forcing.magnetic, 1, forcing.correlation_time, Random(forcing.seed, 1));
  }
}

void Driver::begin_step(double time, double dt) {
  if (kinetic_) force_.set_acceleration(kinetic_->at(time + dt / 2));
  if (magnetic_) force_.set_magnetic_force(magnetic_->at(time + dt / 2));
  const auto means = means_with_force(
      solution_, force_, [](const CellValues& q, const Vector3& a, const Vector3& f) {
        return std::array{dot(q.momentum, a), dot(q.b, f), q.density * dot(a, a), dot(f, f)};
      });
  overlap_ = {means[0], means[1]};
  const auto amplitude = [&](int kind, double rate) {
    const double owed = std::clamp(rate * (time + dt) - injected_[kind], 0.0, 2 * rate * dt);
    return injection_amplitude(owed, dt, means[2 + kind], overlap_[kind]);
  };
  force_.kinetic_amplitude = amplitude(0, forcing_.kinetic.rate);
  force_.magnetic_amplitude = amplitude(1, forcing_.magnetic.rate);
}

void Driver::end_step(double dt) {
  const Pair overlap = means_with_force(
      solution_, force_, [](const CellValues& q, const Vector3& a, const Vector3& f) {
        return std::array{dot(q.momentum, a), dot(q.b, f)};
      });
  injected_[0] += force_.kinetic_amplitude * dt * (overlap_[0] + overlap[0]) / 2;
  injected_[1] += force_.magnetic_amplitude * dt * (overlap_[1] + overlap[1]) / 2;
}

Vector3 mean_velocity(const Solution& solution) {
  const CellFields& fluid = solution.state().fluid;
  return volume_means(solution.block(), [&](const Index3& cell) {
    const double volume = 1 / fluid[kDensity](cell);
    return per_axis([&](Axis axis) { return fluid[kMomentum + axis](cell) * volume; });
  });
}

}  // namespace mhdbench
