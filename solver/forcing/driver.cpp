#include "solver/forcing/driver.hpp"

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/kernels/sums.hpp"

namespace mhdbench {

Driver::Driver(const Solution& solution, const Forcing& forcing, Force& force)
    : solution_(solution), forcing_(forcing), force_(force), centres_(solution) {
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
  const Block& block = solution_.block();
  const ConstView a = force_.acceleration()[0];
  const ConstView f = force_.magnetic_force()[0];
  std::array<FixedPointSum, 2> overlaps;  // ρv·a and b·f
  std::array<FixedPointSum, 2> squares;   // ρa² and f²
  for (Index k = 0; k < centres_.layers(); ++k) {
    const Loop layer = block.loop(centres_.move_to(k));
    if (kinetic_) {
      overlaps[0].add(kernels::sum_dot({layer, centres_.fluid()[kMomentum], a}));
      squares[0].add(kernels::sum_dot({layer, a, a, centres_.fluid()[kDensity]}));
    }
    if (magnetic_) {
      overlaps[1].add(kernels::sum_dot({layer, centres_.magnetic(), f}));
      squares[1].add(kernels::sum_dot({layer, f, f}));
    }
  }
  const Injection due = due_at(time + dt);
  for (std::size_t kind = 0; kind < due.size(); ++kind) {
    const double mean_square = mean_of_sum(block, squares[kind]);
    accounts_[kind] = {injected[kind], due[kind], WorkCurve(mean_square * dt * dt / 2)};
    amplitude(kind) = injection_amplitude(accounts_[kind].owed(), dt, mean_square,
                                          mean_of_sum(block, overlaps[kind]));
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
  const Block& block = solution.block();
  return per_axis([&](Axis axis) {
    return mean_of_sum(
        block, kernels::sum_field({block.loop(), fluid[kMomentum + axis], fluid[kDensity]}));
  });
}

}  // namespace mhdbench
