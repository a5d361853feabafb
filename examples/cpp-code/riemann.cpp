// This file has the Riemann solvers HLLE (Einfeldt 1988), HLLC (Toro, Spruce and Speares 1994) and
// HLLD (Miyoshi and Kusano 2005).
#include "riemann.hpp"

#include <algorithm>

namespace {

// A fan is given by the speeds of its outermost waves.
struct Fan {
  double left, right;
};

struct Contact {
  double speed, total_pressure;
};

// A region is a uniform state between two waves of the fan.
struct Region {
  Side side;
  double energy;
};

// Einfeldt's speeds enclose those of both sides and those of Roe's mean state.
Fan einfeldt_fan(const Side& left, const Side& right) {
  const double root_left = std::sqrt(left.density), root_right = std::sqrt(right.density);
  const double per_sum = 1 / (root_left + root_right);
  const double w_left = root_left * per_sum, w_right = root_right * per_sum;
  const double v_mean = w_left * left.vx + w_right * right.vx;
  const double spread = w_left * w_right * square(right.vx - left.vx) / 2;
  const double c_mean =
      std::sqrt(w_left * square(left.fast) + w_right * square(right.fast) + spread);
  return {.left = std::min(left.vx - left.fast, v_mean - c_mean),
          .right = std::max(right.vx + right.fast, v_mean + c_mean)};
}

Contact contact_of(const Side& left, const Side& right, const Fan& fan) {
  const double m_left = left.density * (fan.left - left.vx);
  const double m_right = right.density * (fan.right - right.vx);
  const double p_left = total_pressure(left), p_right = total_pressure(right);
  const double per_mass = 1 / (m_right - m_left);
  const double impact = m_left * m_right * (right.vx - left.vx);
  return {.speed = (m_right * right.vx - m_left * left.vx + (p_left - p_right)) * per_mass,
          .total_pressure = (m_right * p_left - m_left * p_right + impact) * per_mass};
}

// The jump conditions give the region behind a fast wave that runs into the side s.
Region behind_fast_wave(const Side& s, double wave, const Contact& contact, const Gas& gas) {
  const double inflow = wave - s.vx, gap = wave - contact.speed, per_gap = 1 / gap;
  Side star = s;
  star.density = s.density * inflow * per_gap;
  star.vx = contact.speed;
  const double denominator = s.density * inflow * gap - s.bx * s.bx;
  if (std::abs(denominator) > kDegenerate * s.bx * s.bx) {
    const double shear = s.bx * (contact.speed - s.vx) / denominator;
    const double growth = (s.density * inflow * inflow - s.bx * s.bx) / denominator;
    star.vy -= shear * s.by;
    star.vz -= shear * s.bz;
    star.by *= growth;
    star.bz *= growth;
  }
  const double work = contact.total_pressure * contact.speed - total_pressure(s) * s.vx;
  const double tension = s.bx * (v_dot_b(s) - v_dot_b(star));
  return {star, (inflow * total_energy(s, gas) + work + tension) * per_gap};
}

// The inner region lies between an Alfvén wave and the contact, on the contact's left or right.
Region behind_alfven_wave(const Region& left, const Region& right, bool on_left) {
  const Side &l = left.side, &r = right.side;
  const double root_l = std::sqrt(l.density), root_r = std::sqrt(r.density);
  const double per_sum = 1 / (root_l + root_r), roots = root_l * root_r;
  const double sign = std::copysign(1.0, l.bx);
  const Region& outer = on_left ? left : right;
  Side inner = outer.side;
  inner.vy = (root_l * l.vy + root_r * r.vy + sign * (r.by - l.by)) * per_sum;
  inner.vz = (root_l * l.vz + root_r * r.vz + sign * (r.bz - l.bz)) * per_sum;
  inner.by = (root_l * r.by + root_r * l.by + sign * roots * (r.vy - l.vy)) * per_sum;
  inner.bz = (root_l * r.bz + root_r * l.bz + sign * roots * (r.vz - l.vz)) * per_sum;
  const double jump = sign * (v_dot_b(outer.side) - v_dot_b(inner));
  return {inner, outer.energy + (on_left ? -root_l : root_r) * jump};
}

Amounts amounts_of(const Side& s, const Gas& gas) {
  const double d = s.density;
  return {d, d * s.vx, d * s.vy, d * s.vz, total_energy(s, gas), s.by, s.bz};
}

}  // namespace

Amounts hlle(const Side& left, const Side& right, const Gas& gas) {
  const Fan fan = einfeldt_fan(left, right);
  const double low = std::min(fan.left, 0.0), high = std::max(fan.right, 0.0);
  const Amounts u_left = amounts_of(left, gas), u_right = amounts_of(right, gas);
  const Amounts f_left = flux_of(left, gas), f_right = flux_of(right, gas);
  const double per_width = 1 / (high - low);
  const auto mean = [&](double Amounts::* q) {
    return (high * f_left.*q - low * f_right.*q + high * low * (u_right.*q - u_left.*q)) *
           per_width;
  };
  return {.mass = mean(&Amounts::mass),
          .mx = mean(&Amounts::mx),
          .my = mean(&Amounts::my),
          .mz = mean(&Amounts::mz),
          .energy = mean(&Amounts::energy),
          .by = mean(&Amounts::by),
          .bz = mean(&Amounts::bz)};
}

Amounts hllc(const Side& left, const Side& right, const Gas& gas) {
  const Fan fan = einfeldt_fan(left, right);
  if (fan.left >= 0) return flux_of(left, gas);
  if (fan.right <= 0) return flux_of(right, gas);

  const auto [speed, pressure] = contact_of(left, right, fan);
  const Side& upwind = speed >= 0 ? left : right;
  const double wave = speed >= 0 ? fan.left : fan.right;
  const double inflow = wave - upwind.vx, per_gap = 1 / (wave - speed);
  Side star = upwind;
  star.density *= inflow * per_gap;
  star.vx = speed;
  const double work = pressure * speed - upwind.pressure * upwind.vx;
  return flux_of(star, pressure, (inflow * total_energy(upwind, gas) + work) * per_gap);
}

Amounts hlld(const Side& left, const Side& right, const Gas& gas) {
  const double fast = std::max(left.fast, right.fast);
  const Fan fan{std::min(left.vx, right.vx) - fast, std::max(left.vx, right.vx) + fast};
  if (fan.left >= 0) return flux_of(left, gas);
  if (fan.right <= 0) return flux_of(right, gas);

  const Contact contact = contact_of(left, right, fan);
  const bool on_left = contact.speed >= 0;
  Region region = on_left ? behind_fast_wave(left, fan.left, contact, gas)
                          : behind_fast_wave(right, fan.right, contact, gas);
  // The face lies between the Alfvén waves if the contact is slower than they are.
  if (region.side.density * square(contact.speed) < square(left.bx)) {
    const Region other = on_left ? behind_fast_wave(right, fan.right, contact, gas)
                                 : behind_fast_wave(left, fan.left, contact, gas);
    region = behind_alfven_wave(on_left ? region : other, on_left ? other : region, on_left);
  }
  return flux_of(region.side, contact.total_pressure, region.energy);
}
