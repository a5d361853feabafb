// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_HLLD_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_HLLD_INL
#undef MHDBENCH_HLLD_INL
#else
#define MHDBENCH_HLLD_INL
#endif

#include "solver/kernels/characteristics-inl.hpp"
#include "solver/kernels/flux-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// One side of a face. Its seven conserved variables are ρ, ρv, e and the tangential b.
struct FanSide {
  MhdValues primitives;
  MhdValues conserved;
  MhdValues flux;
  Real total_pressure;
  Real fast_speed;
};

/// Computes the other members of `side` from its primitives.
template <class Gas>
HWY_INLINE void complete_side(const Gas& gas, Real normal_field, FanSide& side) {
  const MhdValues& w = side.primitives;
  const Real3 v{w[1], w[2], w[3]};
  const Real pressure = Gas::kHasEnergy ? w[4] : gas.sound_speed_squared * w[0];
  Point q{.density = w[0], .momentum = scaled(w[0], v)};
  q.b = Gas::kMagnetic ? Real3{normal_field, w[5], w[6]} : Real3{0.0, 0.0, 0.0};
  const Real field = dot(q.b, q.b);
  q.energy = fma(0.5, dot(q.momentum, v) + field, gas.energy_per_pressure * pressure);
  const FluidValues flux = ideal_flux<Gas>(q, v, pressure);
  const Real3 electric = ideal_electric(v, q.b);
  side.conserved = {q.density, q.momentum[0], q.momentum[1], q.momentum[2],
                    q.energy,  q.b[1],        q.b[2]};
  side.flux = {flux[0], flux[1], flux[2], flux[3], flux[4], -electric[2], electric[1]};
  side.total_pressure = fma(0.5, field, pressure);
  side.fast_speed = gas.fast_speed(q, pressure, 1.0 / q.density, 0);
}

/// A uniform state within the fan.
struct FanState {
  Real density;
  Real normal_momentum;
  std::array<Real, 2> velocity;  ///< The components along the two tangents, as for `b`.
  std::array<Real, 2> b;
  Real energy;

  [[nodiscard]] HWY_INLINE MhdValues conserved() const {
    return {density, normal_momentum, density * velocity[0], density * velocity[1], energy, b[0],
            b[1]};
  }
  [[nodiscard]] HWY_INLINE Real tangential_work() const {
    return fma(velocity[0], b[0], velocity[1] * b[1]);
  }
};

/// The HLLD solver, with the five waves of Miyoshi and Kusano (2005), or for an isothermal gas
/// those of Mignone (2007). Without a field it is HLLC.
template <class Gas>
class Hlld {
 public:
  HWY_INLINE Hlld(const FanSide& left, const FanSide& right, Real normal_field)
      : left_(left), right_(right), field_(normal_field) {
    const Real left_flow = left.primitives[1];
    const Real right_flow = right.primitives[1];
    slowest_ = min(left_flow - left.fast_speed, right_flow - right.fast_speed);
    fastest_ = max(left_flow + left.fast_speed, right_flow + right.fast_speed);
    per_width_ = 1.0 / (fastest_ - slowest_);
    const Real left_mass = left.primitives[0] * (slowest_ - left_flow);
    const Real right_mass = right.primitives[0] * (fastest_ - right_flow);
    const Real per_mass = 1.0 / (right_mass - left_mass);
    if constexpr (Gas::kHasEnergy) {
      contact_ = ((right_mass * right_flow - left_mass * left_flow) -
                  (right.total_pressure - left.total_pressure)) *
                 per_mass;
      pressure_ = 0.5 * (fma(left_mass, contact_ - left_flow, left.total_pressure) +
                         fma(right_mass, contact_ - right_flow, right.total_pressure));
    } else {
      contact_ = (right_mass * slowest_ - left_mass * fastest_) * per_mass;
    }
  }

  /// The speed of the contact, divided by the difference between the speeds of the outermost waves.
  [[nodiscard]] HWY_INLINE Real drift() const { return contact_ * per_width_; }

  /// Computes Σ |S| [q] over the waves. As `blur` goes from 0 to 1, the result goes over to that of
  /// HLL, which has a single state between the outermost waves.
  HWY_INLINE void damping(Real blur, MhdValues& sum) const {
    FanState left;
    FanState right;
    behind_fast_wave(left_, slowest_, left);
    behind_fast_wave(right_, fastest_, right);
    const MhdValues outer_left = left.conserved();
    const MhdValues outer_right = right.conserved();
    Real left_alfven = contact_;
    Real right_alfven = contact_;
    if constexpr (Gas::kMagnetic) cross_alfven_waves(left, right, left_alfven, right_alfven);
    const MhdValues inner_left = left.conserved();
    const MhdValues inner_right = right.conserved();
    MHDBENCH_UNROLL
    for (int i = 0; i < Characteristics<Gas>::kCount; ++i) {
      const auto outer = [&](const MhdValues& from, const MhdValues& to) MHDBENCH_INLINE_LAMBDA {
        return abs(slowest_) * (from[i] - left_.conserved[i]) +
               abs(fastest_) * (right_.conserved[i] - to[i]);
      };
      const Real inner = abs(left_alfven) * (inner_left[i] - outer_left[i]) +
                         abs(right_alfven) * (outer_right[i] - inner_right[i]);
      const Real sharp = fma(abs(contact_), inner_right[i] - inner_left[i],
                             outer(outer_left, outer_right) + inner);
      MhdValues mean;
      mean[i] = fan_mean(i);
      sum[i] = fma(blur, outer(mean, mean) - sharp, sharp);
    }
  }

 private:
  [[nodiscard]] HWY_INLINE Real fan_mean(int i) const {
    return ((fastest_ * right_.conserved[i] - slowest_ * left_.conserved[i]) -
            (right_.flux[i] - left_.flux[i])) *
           per_width_;
  }

  HWY_INLINE void behind_fast_wave(const FanSide& side, Real speed, FanState& state) const {
    const MhdValues& w = side.primitives;
    const Real mass = w[0] * (speed - w[1]);
    const Real per_gap = 1.0 / (speed - contact_);
    state.density = mass * per_gap;
    state.normal_momentum = Gas::kHasEnergy ? state.density * contact_ : fan_mean(kMomentum);
    state.velocity = {w[2], w[3]};
    state.b = {side.conserved[5], side.conserved[6]};
    Real work = 0.0;
    if constexpr (Gas::kMagnetic) {
      // Where the Alfvén wave catches up with the fast one, the tangential field passes unchanged.
      const Real inertia = mass * (speed - contact_);
      const Real lead = fnma(field_, field_, inertia);
      const Real slip = select(abs(lead) > 1e-8 * inertia, (contact_ - w[1]) / lead, 0.0);
      const Real before = fma(field_, w[1], state.tangential_work());
      MHDBENCH_UNROLL
      for (int t = 0; t < 2; ++t) {
        state.velocity[t] = fnma(field_ * slip, state.b[t], state.velocity[t]);
        state.b[t] = fma(mass * slip, state.b[t], state.b[t]);
      }
      work = field_ * (before - fma(field_, contact_, state.tangential_work()));
    }
    state.energy = 0.0;
    if constexpr (Gas::kHasEnergy) {
      state.energy = (fma(speed - w[1], side.conserved[kEnergy], work) +
                      (pressure_ * contact_ - side.total_pressure * w[1])) *
                     per_gap;
    }
  }

  /// Takes both states across their Alfvén waves. The two speeds come in as that of the contact,
  /// and leave as those of the Alfvén waves.
  HWY_INLINE void cross_alfven_waves(FanState& left, FanState& right, Real& left_speed,
                                     Real& right_speed) const {
    const Real left_root = sqrt(left.density);
    const Real right_root = sqrt(right.density);
    const Real per_sum = 1.0 / (left_root + right_root);
    const Real both = left_root * right_root;
    const Real strength = abs(field_) / both;
    const Real sign = select(Real(0.0) > field_, -1.0, 1.0);
    left_speed = fnma(strength, right_root, left_speed);
    right_speed = fma(strength, left_root, right_speed);
    const Real left_work = left.tangential_work();
    const Real right_work = right.tangential_work();
    MHDBENCH_UNROLL
    for (int t = 0; t < 2; ++t) {
      const Real velocity = fma(sign, right.b[t] - left.b[t],
                                left_root * left.velocity[t] + right_root * right.velocity[t]);
      const Real b = fma(sign * both, right.velocity[t] - left.velocity[t],
                         left_root * right.b[t] + right_root * left.b[t]);
      left.velocity[t] = right.velocity[t] = per_sum * velocity;
      left.b[t] = right.b[t] = per_sum * b;
    }
    left.energy = fnma(sign * left_root, left_work - left.tangential_work(), left.energy);
    right.energy = fma(sign * right_root, right_work - right.tangential_work(), right.energy);
  }

  const FanSide& left_;
  const FanSide& right_;
  Real field_;
  Real slowest_;
  Real fastest_;
  Real per_width_;
  Real contact_;
  Real pressure_;  ///< The total pressure between the fast waves.
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
