#pragma once

#include <cmath>

#include "job.hpp"

// A side is the primitive state on one side of a face. Its x is the face's normal.
struct Side {
  double density, vx, vy, vz, pressure, bx, by, bz;
  double fast = 0;  // The fast speed is the sound speed where there is no field.
};

// Amounts are the conserved variables in the frame of a face, or their fluxes through it.
struct Amounts {
  double mass, mx, my, mz, energy, by, bz;
};

using RiemannSolver = Amounts (*)(const Side& left, const Side& right, const Gas& gas);
Amounts hlle(const Side& left, const Side& right, const Gas& gas);
Amounts hllc(const Side& left, const Side& right, const Gas& gas);
Amounts hlld(const Side& left, const Side& right, const Gas& gas);
Amounts isothermal_hlld(const Side& left, const Side& right, const Gas& gas);

// HLLD merges an Alfvén wave with the outer wave if their speeds agree to this relative tolerance.
constexpr double kDegenerate = 1e-8;

inline double square(double x) { return x * x; }

inline double magnetic_pressure(const Side& s) {
  return (s.bx * s.bx + (s.by * s.by + s.bz * s.bz)) / 2;
}

inline double total_pressure(const Side& s) { return s.pressure + magnetic_pressure(s); }

inline double v_dot_b(const Side& s) { return s.vx * s.bx + (s.vy * s.by + s.vz * s.bz); }

inline double total_energy(const Side& s, const Gas& gas) {
  if (gas.isothermal) return 0;
  const double kinetic = s.density * (s.vx * s.vx + (s.vy * s.vy + s.vz * s.vz)) / 2;
  return s.pressure / (gas.gamma - 1) + kinetic + magnetic_pressure(s);
}

// The discriminant of the fast speed is written as a sum of squares, so it is never negative.
inline double fast_speed(const Side& s, const Gas& gas) {
  const double sound = gas.gamma * s.pressure;
  const double across = s.by * s.by + s.bz * s.bz, alfven = s.bx * s.bx + across;
  const double root = std::sqrt(square(alfven - sound) + 4 * sound * across);
  return std::sqrt((sound + alfven + root) / (2 * s.density));
}

// The flux of a state needs its total pressure and energy, which inside a Riemann fan follow from
// the jump conditions and not from the equation of state.
inline Amounts flux_of(const Side& s, double total, double energy) {
  const double mass = s.density * s.vx;
  return {.mass = mass,
          .mx = mass * s.vx + total - s.bx * s.bx,
          .my = mass * s.vy - s.bx * s.by,
          .mz = mass * s.vz - s.bx * s.bz,
          .energy = (energy + total) * s.vx - s.bx * v_dot_b(s),
          .by = s.by * s.vx - s.bx * s.vy,
          .bz = s.bz * s.vx - s.bx * s.vz};
}

inline Amounts flux_of(const Side& s, const Gas& gas) {
  return flux_of(s, total_pressure(s), total_energy(s, gas));
}
