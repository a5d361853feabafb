// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_CHARACTERISTICS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_CHARACTERISTICS_INL
#undef MHDBENCH_CHARACTERISTICS_INL
#else
#define MHDBENCH_CHARACTERISTICS_INL
#endif

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Seven values in the frame of a face. Usually they are the primitive variables without the normal
/// field: ρ, v, p, and b along the two tangents. The type also holds the conserved variables, their
/// fluxes, or the amplitudes of the seven waves.
using MhdValues = std::array<Real, 7>;

/// The waves along the normal of a face, normalised after Roe and Balsara (1996).
///
/// The amplitudes are those of the entropy wave, the two fast ones, the two slow ones and the two
/// Alfvén waves. Without a field the slow waves are replaced by the tangential velocities.
template <class Gas>
class Characteristics {
 public:
  static constexpr int kCount = Gas::kMagnetic ? 7 : 5;
  /// The waves from 1 to this one compress the gas. Those with an odd number run along the normal,
  /// and the others against it.
  static constexpr int kLastCompressive = Gas::kMagnetic ? 4 : 2;

  HWY_INLINE Characteristics(const Gas& gas, const MhdValues& w, Real normal_field) {
    const Real volume = 1.0 / w[0];
    density_ = w[0];
    sound_squared_ = gas.gamma * w[4] * volume;
    per_sound_squared_ = 1.0 / sound_squared_;
    per_stiffness_ = volume * per_sound_squared_;
    const Real sound = sqrt(sound_squared_);
    fast_ = fast_flow_ = sound;
    if constexpr (!Gas::kMagnetic) return;

    // A tangential field that is mere round-off has no direction.
    const Real across = sqrt(fma(w[5], w[5], square(w[6])));
    const Mask directed = square(across) * per_stiffness_ > 1e-20;
    const Real per_across = 1.0 / across;
    cosine_ = select(directed, w[5] * per_across, 1.0);
    sine_ = select(directed, w[6] * per_across, 0.0);
    root_density_ = sqrt(density_);
    per_root_density_ = root_density_ * volume;

    // α_fast² = (c² − c_slow²)/(c_fast² − c_slow²) and α_slow² = 1 − that, without cancellation.
    const Real alfven_squared = fma(normal_field, normal_field, square(across)) * volume;
    const Real excess = sound_squared_ - alfven_squared;
    const Real coupling = 2.0 * sound * across * per_root_density_;
    const Real split = max(sqrt(fma(excess, excess, square(coupling))), 1e-10 * sound_squared_);
    const Real tangent = coupling / (split + abs(excess));
    const Real larger = 1.0 / sqrt(fma(tangent, tangent, 1.0));
    alpha_fast_ = select(excess > 0.0, larger, larger * tangent);
    alpha_slow_ = select(excess > 0.0, larger * tangent, larger);
    fast_ = sqrt(0.5 * (sound_squared_ + alfven_squared + split));
    fast_flow_ = fast_ * alpha_fast_;
    alfven_ = normal_field * per_root_density_;
    slow_ = sound * abs(alfven_) / fast_;
    slow_flow_ = slow_ * alpha_slow_;
    sign_ = select(Real(0.0) > normal_field, -1.0, 1.0);
    field_scale_ = sound * root_density_;
  }

  [[nodiscard]] HWY_INLINE Real fast_speed() const { return fast_; }
  /// The speeds of the waves, relative to the gas.
  [[nodiscard]] HWY_INLINE MhdValues speeds() const {
    if constexpr (!Gas::kMagnetic) return {0.0, fast_, -fast_, 0.0, 0.0, 0.0, 0.0};
    return {0.0, fast_, -fast_, slow_, -slow_, -alfven_, alfven_};
  }

  /// Goes from 0 to 1 as it becomes clear which sign of a fast or slow wave compresses the gas. It
  /// is 0 where a component of the field is mere round-off, since round-off then decides that sign,
  /// or which slow wave is which.
  [[nodiscard]] HWY_INLINE Real definiteness(int wave) const {
    if constexpr (!Gas::kMagnetic) return 1.0;
    if (wave <= 2) return ramp(alpha_fast_, 0, 0.01);
    return min(ramp(alpha_slow_, 0, 0.01), ramp(slow_ / fast_, 0, 0.001));
  }

  /// Splits a small change of the primitive variables into waves. The amplitudes of each pair of
  /// opposite waves are doubled, and from_waves() halves them again.
  HWY_INLINE void to_waves(const MhdValues& change, MhdValues& waves) const {
    waves[0] = fnma(per_sound_squared_, change[4], change[0]);
    if constexpr (!Gas::kMagnetic) {
      set_pair(waves, 1, per_stiffness_ * change[4], per_sound_squared_ * fast_flow_ * change[1]);
      waves[3] = change[2];
      waves[4] = change[3];
    } else {
      const Real flow = sign_ * fma(cosine_, change[2], sine_ * change[3]);
      const Real field = field_scale_ * fma(cosine_, change[5], sine_ * change[6]);
      set_pair(waves, 1, per_stiffness_ * fma(alpha_fast_, change[4], alpha_slow_ * field),
               per_sound_squared_ * fnma(slow_flow_, flow, fast_flow_ * change[1]));
      set_pair(waves, 3, per_stiffness_ * fnma(alpha_fast_, field, alpha_slow_ * change[4]),
               per_sound_squared_ * fma(fast_flow_, flow, slow_flow_ * change[1]));
      set_pair(waves, 5, fnma(sine_, change[2], cosine_ * change[3]),
               per_root_density_ * fnma(sine_, change[5], cosine_ * change[6]));
    }
  }

  HWY_INLINE void from_waves(const MhdValues& waves, MhdValues& change) const {
    const Real stiffness = density_ * sound_squared_;
    const auto even = [&](int i) MHDBENCH_INLINE_LAMBDA { return 0.5 * (waves[i] + waves[i + 1]); };
    const auto odd = [&](int i) MHDBENCH_INLINE_LAMBDA { return 0.5 * (waves[i] - waves[i + 1]); };
    if constexpr (!Gas::kMagnetic) {
      change[1] = fast_flow_ * odd(1);
      change[2] = waves[3];
      change[3] = waves[4];
      change[4] = stiffness * even(1);
    } else {
      const Real flow = sign_ * fnma(slow_flow_, odd(1), fast_flow_ * odd(3));
      const Real field = field_scale_ * fnma(alpha_fast_, even(3), alpha_slow_ * even(1));
      const Real twist = root_density_ * odd(5);
      change[1] = fma(fast_flow_, odd(1), slow_flow_ * odd(3));
      change[2] = fnma(sine_, even(5), cosine_ * flow);
      change[3] = fma(cosine_, even(5), sine_ * flow);
      change[4] = stiffness * fma(alpha_fast_, even(1), alpha_slow_ * even(3));
      change[5] = fnma(sine_, twist, cosine_ * field);
      change[6] = fma(cosine_, twist, sine_ * field);
    }
    change[0] = fma(per_sound_squared_, change[4], waves[0]);
  }

 private:
  /// Sets the amplitudes of two waves that run in opposite directions.
  static HWY_INLINE void set_pair(MhdValues& waves, int first, Real even, Real odd) {
    waves[first] = even + odd;
    waves[first + 1] = even - odd;
  }

  Real density_;
  Real sound_squared_;
  Real per_sound_squared_;
  Real per_stiffness_;  ///< 1/ρc²
  Real fast_;
  Real slow_;
  Real alfven_;     ///< The Alfvén speed, with the sign of the normal field.
  Real fast_flow_;  ///< c_fast α_fast
  Real slow_flow_;
  Real alpha_fast_;
  Real alpha_slow_;
  Real cosine_;  ///< With sine_, the direction of the tangential field.
  Real sine_;
  Real sign_;  ///< The sign of the normal field.
  Real root_density_;
  Real per_root_density_;
  Real field_scale_;  ///< c √ρ
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
