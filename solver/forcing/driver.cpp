#include "solver/forcing/driver.hpp"

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/fields/centre_values.hpp"

namespace mhdbench {
namespace {

Vector3 vector_at(const CentreFields& field, const Index3& cell) {
  if (field.components() == 0) return {};
  return per_axis([&](Axis axis) { return field[axis](cell); });
}

}  // namespace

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

double& Driver::amplitude(std::size_t kind) const {
  return kind == 0 ? force_.kinetic_amplitude : force_.magnetic_amplitude;
}

Injection Driver::due_at(double time) const {
  return {forcing_.kinetic.rate * time, magnetic_ ? forcing_.magnetic.rate * time : 0};
}

void Driver::begin_step(double time, double dt, const Injection& injected) {
  if (kinetic_) force_.set_acceleration(kinetic_->pattern_at(time + dt / 2));
  if (magnetic_) force_.set_magnetic_force(magnetic_->pattern_at(time + dt / 2));
  CentreValues centres(solution_);
  const auto means = volume_means(solution_.block(), [&](const Index3& cell) {
    const CellValues q = centres(cell);
    const Vector3 a = vector_at(force_.acceleration(), cell);
    const Vector3 f = vector_at(force_.magnetic_force(), cell);
    return std::array{dot(q.momentum, a), dot(q.b, f), q.density * dot(a, a), dot(f, f)};
  });
  const Injection due = due_at(time + dt);
  for (std::size_t kind = 0; kind < due.size(); ++kind) {
    const double mean_square = means[2 + kind];
    accounts_[kind] = {injected[kind], due[kind], WorkCurve(mean_square * dt * dt / 2)};
    amplitude(kind) = injection_amplitude(accounts_[kind].owed(), dt, mean_square, means[kind]);
  }
  tries_ = 0;
}

bool Driver::accepts(const Injection& injected) {
  constexpr double kTolerance = 0.01;
  constexpr int kMostTries = 8;
  if (++tries_ == kMostTries) return true;
  bool accepted = true;
  for (std::size_t kind = 0; kind < injected.size(); ++kind) {
    Account& account = accounts_[kind];
    if (account.due == 0 || std::abs(injected[kind] - account.due) <= kTolerance * account.due) {
      continue;
    }
    accepted = false;
    amplitude(kind) = account.curve.next_amplitude(amplitude(kind), injected[kind] - account.before,
                                                   account.owed());
  }
  return accepted;
}

Vector3 mean_velocity(const Solution& solution) {
  const CellFields& fluid = solution.state().fluid;
  return volume_means(solution.block(), [&](const Index3& cell) {
    const double volume = 1 / fluid[kDensity](cell);
    return per_axis([&](Axis axis) { return fluid[kMomentum + axis](cell) * volume; });
  });
}

}  // namespace mhdbench
