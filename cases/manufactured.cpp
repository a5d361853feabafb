// A manufactured solution: smooth fields are chosen freely, and their residual in the equations is
// added as a source. The equations are written out here, independently of the solver's, and
// differentiated automatically.
//
// ρ, v, p and b have one wave along each active axis and in time. The equations are polynomials of
// degree four in them, so nine samples along each give the source, and its averages, exactly.

#include <numbers>

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"
#include "cases/support/dual.hpp"

namespace mhdbench {
namespace {

constexpr Vector3 kBox{1.0, 1.25, 0.8};
constexpr Index kBandwidth = 4;
constexpr int kSamples = 2 * kBandwidth + 1;
constexpr int kTime = 3;
constexpr double kTurn = 2 * std::numbers::pi;

template <class T>
struct Primitives {
  T density;
  Triple<T> velocity;
  T pressure;
  Triple<T> b;
};

/// Zeroes the mode's components along inactive axes. A grid of a single cell keeps them all, and so
/// holds the average of the 3D solution.
Vector3 on_grid(const Grid& grid, const Vector3& mode) {
  return per_axis([&](Axis i) { return grid.active(i) || grid.dimensions() == 0 ? mode[i] : 0; });
}

/// sin(k·x + 2π·turns·t + shift)
template <class T>
T wave(const Grid& grid, const Triple<T>& x, const T& t, const Vector3& mode, double turns,
       double shift) {
  using std::sin;
  T phase = kTurn * turns * t + shift;
  for (const Axis axis : kAxes)
    phase = phase + kTurn * on_grid(grid, mode)[axis] / kBox[axis] * x[axis];
  return sin(phase);
}

/// A wave that is polarised across its wave vector, and so has no divergence.
template <class T>
Triple<T> solenoidal_wave(const Grid& grid, const Triple<T>& x, const T& t, const Vector3& mode,
                          double turns) {
  const Triple<Vector3> frame =
      frame_along(per_axis([&](Axis i) { return on_grid(grid, mode)[i] / kBox[i]; }));
  const T first = wave(grid, x, t, mode, turns, 0.4);
  const T second = wave(grid, x, t, mode, turns, 1.5);
  return per_axis([&](Axis i) -> T { return frame[1][i] * first + 0.6 * frame[2][i] * second; });
}

template <class T>
Primitives<T> solution(const Problem& problem, const Triple<T>& x, const T& t) {
  const Grid& grid = problem.grid;
  const Physics& physics = problem.physics;
  Primitives<T> q{.density = 1 + 0.2 * wave(grid, x, t, {1, 1, 1}, -1, 0),
                  .velocity = {0.3 + 0.2 * wave(grid, x, t, {1, -1, 1}, 1, 0.7),
                               -0.2 + 0.2 * wave(grid, x, t, {1, 1, -1}, -1, 2.1),
                               0.1 + 0.2 * wave(grid, x, t, {-1, 1, 1}, 1, 4.0)},
                  .pressure = 1 + 0.2 * wave(grid, x, t, {1, -1, -1}, -1, 1.3)};
  if (!physics.has_energy()) q.pressure = physics.sound_speed * physics.sound_speed * q.density;
  if (physics.magnetic) {
    q.b = Triple<T>{0.5, -0.4, 0.3} + 0.25 * solenoidal_wave(grid, x, t, {1, 1, -1}, 1);
  }
  return q;
}

/// Returns the steady acceleration in `momentum`, and the steady source of the field in `b`.
CellValues steady_force(const Problem& problem, double strength, const Vector3& x) {
  const Grid& grid = problem.grid;
  return {.momentum = strength * Vector3{wave(grid, x, 0.0, {1, 1, 0}, 0, 0.2),
                                         wave(grid, x, 0.0, {0, 1, 1}, 0, 1.0),
                                         wave(grid, x, 0.0, {1, 0, -1}, 0, 2.9)},
          .b = (problem.physics.magnetic ? strength : 0) *
               solenoidal_wave(grid, x, 0.0, {1, -1, 1}, 0)};
}

using Field = Dual<double>;
using Field3 = Triple<Field>;

double divergence(const Field3& f) {
  return f[kX].derivative[kX] + f[kY].derivative[kY] + f[kZ].derivative[kZ];
}

/// ∂u/∂t + ∇·F(u) − (force and cooling), for each conserved variable u.
CellValues residual(const Problem& problem, double strength, const Vector3& position, double time) {
  const Physics& physics = problem.physics;
  const auto variable = [](double value, int index) {
    return Dual<Field>::variable(Field::variable(value, index), index);
  };
  const auto q = solution(problem, per_axis([&](Axis i) { return variable(position[i], i); }),
                          variable(time, kTime));
  const Field rho = q.density.value;
  const Field p = q.pressure.value;
  const Field3 v = per_axis([&](Axis i) { return q.velocity[i].value; });
  const Field3 b = per_axis([&](Axis i) { return q.b[i].value; });
  const Field3 j = per_axis([&](Axis i) {
    return q.b[previous(i)].derivative[next(i)] - q.b[next(i)].derivative[previous(i)];
  });
  const auto dv = [&](Axis l, Axis n) { return q.velocity[n].derivative[l]; };
  const Field expansion = dv(kX, kX) + dv(kY, kY) + dv(kZ, kZ);
  const auto stress = [&](Axis n) {
    return per_axis([&](Axis l) {
      return physics.viscosity * (dv(l, n) + dv(n, l) - (l == n ? 2.0 / 3 : 0.0) * expansion);
    });
  };
  const Field internal = 1 / (physics.gamma - 1) * p;
  const Field energy = internal + 0.5 * rho * dot(v, v) + 0.5 * dot(b, b);
  const Field3 ideal_electric = cross(b, v);
  const Field3 electric = ideal_electric + physics.resistivity * j;

  Field3 energy_flux = (internal + p + 0.5 * rho * dot(v, v)) * v + cross(ideal_electric, b);
  if (physics.complete_energy_flux) {
    energy_flux = energy_flux + physics.resistivity * cross(j, b) -
                  per_axis([&](Axis n) { return dot(stress(n), v); });
  }

  const CellValues force = steady_force(problem, strength, position);
  CellValues left{.density = rho.derivative[kTime] + divergence(rho * v),
                  .energy = energy.derivative[kTime] + divergence(energy_flux) +
                            physics.cooling * std::pow(internal.value, 4)};
  for (const Axis n : kAxes) {
    const Field momentum = rho * v[n];
    left.momentum[n] = momentum.derivative[kTime] + divergence(momentum * v - stress(n)) +
                       p.derivative[n] - cross(j, b)[n].value - rho.value * force.momentum[n];
    left.b[n] = b[n].derivative[kTime] + electric[previous(n)].derivative[next(n)] -
                electric[next(n)].derivative[previous(n)] - force.b[n];
    left.energy -= momentum.value * force.momentum[n] + b[n].value * force.b[n];
  }
  return left;
}

/// Interpolates the residual between its samples in time, and adds its averages to the rate.
ExternalSource source_from(const std::vector<FourierState>& samples) {
  return [samples](const Block& block, double time, Rate& rate) {
    FourierState now = FourierState::zero(kBandwidth);
    for (int sample = 0; sample < kSamples; ++sample) {
      double kernel = 1;
      for (int m = 1; m <= kBandwidth; ++m) {
        kernel += 2 * std::cos(kTurn * m * (time - static_cast<double>(sample) / kSamples));
      }
      now.add(kernel / kSamples, samples[sample]);
    }
    now.add_to(block, rate);
  };
}

Problem manufactured_problem(const Configuration& configuration) {
  Problem problem = common_problem(configuration, kBox);
  const double strength = configuration.parameters.real("force");
  const FourierState force = FourierState::fit(
      problem.grid, 1, [&](const Vector3& x) { return steady_force(problem, strength, x); });
  if (strength > 0) problem.steady_force = {force.momentum, force.b};

  std::vector<FourierState> samples;
  samples.reserve(kSamples);
  for (int sample = 0; sample < kSamples; ++sample) {
    samples.push_back(FourierState::fit(problem.grid, kBandwidth, [&](const Vector3& x) {
      return residual(problem, strength, x, static_cast<double>(sample) / kSamples);
    }));
  }
  problem.source = source_from(samples);
  return problem;
}

class Manufactured : public BandLimitedCase {
 public:
  explicit Manufactured(const Configuration& configuration)
      : BandLimitedCase(manufactured_problem(configuration), kBandwidth) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const auto q = solution(problem(), position, time);
    return conserved(problem().physics, q.density, q.velocity, q.pressure, q.b);
  }
};

}  // namespace

CaseDefinition manufactured_case() {
  return {
      .name = "manufactured",
      .summary = "a smooth solution with varying density in which every term is active",
      .parameters = ParameterList()
                        .with_gas()
                        .with_equation_of_state()
                        .with_dissipation()
                        .with_optional_field()
                        .add({"force", 1.0, "strength of a steady acceleration and magnetic force",
                              kNotNegative})
                        .defaults({{"t_end", 0.1}, {"viscosity", 0.005}, {"resistivity", 0.004}})
                        .derive("cooling", {"0.2, or 0 if isothermal",
                                            [](const Parameters& set, const Scheme&) {
                                              return is_isothermal(set) ? 0.0 : 0.2;
                                            }})
                        .finish(),
      .make = make_case<Manufactured>};
}

}  // namespace mhdbench
