// This file has HLLD for an isothermal gas (Mignone 2007). Its fan has no contact, and the density
// and the normal velocity are the same throughout.
#include <algorithm>

#include "riemann.hpp"

namespace {

// These are the components of the momentum and of b along a face.
struct Tangential {
  double my, mz, by, bz;
};

Tangential behind_outer_wave(const Side& s, double wave, double density, double speed) {
  const double inflow = wave - s.vx;
  const double denominator = density * square(wave - speed) - s.bx * s.bx;
  double shear = 0, growth = 1;
  if (std::abs(denominator) > kDegenerate * s.bx * s.bx) {
    shear = s.bx * (speed - s.vx) / denominator;
    growth = (s.density * inflow * inflow - s.bx * s.bx) / denominator;
  }
  return {.my = density * (s.vy - shear * s.by),
          .mz = density * (s.vz - shear * s.bz),
          .by = growth * s.by,
          .bz = growth * s.bz};
}

Tangential between_alfven_waves(const Tangential& l, const Tangential& r, double signed_root) {
  return {.my = (l.my + r.my + (r.by - l.by) * signed_root) / 2,
          .mz = (l.mz + r.mz + (r.bz - l.bz) * signed_root) / 2,
          .by = (l.by + r.by + (r.my - l.my) / signed_root) / 2,
          .bz = (l.bz + r.bz + (r.mz - l.mz) / signed_root) / 2};
}

}  // namespace

Amounts isothermal_hlld(const Side& left, const Side& right, const Gas& gas) {
  const double fast = std::max(left.fast, right.fast);
  const double low = std::min(left.vx, right.vx) - fast, high = std::max(left.vx, right.vx) + fast;
  const Amounts f_left = flux_of(left, gas), f_right = flux_of(right, gas);
  if (low >= 0) return f_left;
  if (high <= 0) return f_right;

  // The mass and the normal momentum take the state and the flux of HLL.
  const double per_width = 1 / (high - low);
  const auto hll_flux = [&](double on_left, double on_right, double jump) {
    return (high * on_left - low * on_right + high * low * jump) * per_width;
  };
  const double mass = hll_flux(f_left.mass, f_right.mass, right.density - left.density);
  const double mx = hll_flux(f_left.mx, f_right.mx, f_right.mass - f_left.mass);
  const double density =
      (right.density * (high - right.vx) - left.density * (low - left.vx)) * per_width;

  const double bx = left.bx, root = std::sqrt(density);
  const double speed = mass / density, alfven = std::abs(bx) / root;
  const Tangential l = behind_outer_wave(left, low, density, speed);
  const Tangential r = behind_outer_wave(right, high, density, speed);
  Tangential star = speed >= 0 ? l : r;
  if (std::abs(speed) < alfven) star = between_alfven_waves(l, r, std::copysign(root, bx));
  return {.mass = mass,
          .mx = mx,
          .my = star.my * speed - bx * star.by,
          .mz = star.mz * speed - bx * star.bz,
          .energy = 0,
          .by = star.by * speed - bx * star.my / density,
          .bz = star.bz * speed - bx * star.mz / density};
}
