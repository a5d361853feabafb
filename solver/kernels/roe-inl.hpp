// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_ROE_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_ROE_INL
#undef MHDBENCH_ROE_INL
#else
#define MHDBENCH_ROE_INL
#endif

#include "solver/kernels/characteristics-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Moves the `damping` of a flux, Σ |S| [q] over its waves, towards that of Roe's flux, by at most
/// the share `most`. Roe's flux damps each of the seven waves at its own speed, whereas HLLD damps
/// slow waves as fast ones. It linearises about the mean of the two sides, so its share falls to 0
/// as the jump of v or p goes from one to three times the fast speed or the mean pressure.
template <class Gas>
HWY_INLINE void sharpen_by_roe(const Gas& gas, const MhdValues& left, const MhdValues& right,
                               Real normal_field, Real most, MhdValues& damping) {
  constexpr int kCount = Characteristics<Gas>::kCount;
  MhdValues mean;
  MhdValues jump;
  MHDBENCH_UNROLL
  for (int i = 0; i < kCount; ++i) {
    mean[i] = 0.5 * (left[i] + right[i]);
    jump[i] = right[i] - left[i];
  }
  if constexpr (!Gas::kHasEnergy) {
    mean[4] = gas.sound_speed_squared * mean[0];
    jump[4] = gas.sound_speed_squared * jump[0];
  }
  const Characteristics<Gas> basis(gas, mean, normal_field);
  const Real3 v{mean[1], mean[2], mean[3]};
  const Real3 v_jump{jump[1], jump[2], jump[3]};
  const Real slip = sqrt(dot(v_jump, v_jump));

  // No wave is damped more slowly than at a quarter of |[v]|, which rules out expansion shocks.
  MhdValues waves;
  basis.to_waves(jump, waves);
  const MhdValues speeds = basis.speeds();
  MHDBENCH_UNROLL
  for (int i = 0; i < kCount; ++i) waves[i] = waves[i] * max(abs(v[0] + speeds[i]), 0.25 * slip);
  MhdValues change;
  basis.from_waves(waves, change);

  // With these means, the jumps of the primitives give those of the conserved variables exactly.
  MhdValues sum = change;
  const Real3 push = scaled(mean[0], {change[1], change[2], change[3]});
  MHDBENCH_UNROLL
  for (int i = 0; i < 3; ++i) sum[1 + i] = fma(v[i], change[0], push[i]);
  const Real kinetic = 0.5 * fma(0.25, square(slip), dot(v, v));
  sum[4] = fma(gas.energy_per_pressure, change[4], fma(kinetic, change[0], dot(v, push)));
  if constexpr (Gas::kMagnetic) sum[4] = sum[4] + fma(mean[5], change[5], mean[6] * change[6]);

  const Real share = min(most, ramp(max(slip / basis.fast_speed(), abs(jump[4]) / mean[4]), 3, 1));
  MHDBENCH_UNROLL
  for (int i = 0; i < kCount; ++i) damping[i] = mixed(damping[i], sum[i], share);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
