// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_FLUX_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_FLUX_INL
#undef MHDBENCH_FLUX_INL
#else
#define MHDBENCH_FLUX_INL
#endif

#include <limits>
#include <type_traits>

#include "solver/kernels/flux.hpp"
#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// One value for each of the fluid's variables. Vectors are in the frame of the face.
using FluidValues = std::array<Real, kEnergy + 1>;

template <class Gas>
HWY_INLINE FluidValues ideal_flux(const Point& q, const Real3& v, Real pressure) {
  const Real total_pressure = Gas::kMagnetic ? fma(0.5, dot(q.b, q.b), pressure) : pressure;
  FluidValues flux{q.momentum[0], fma(q.momentum[0], v[0], total_pressure), q.momentum[1] * v[0],
                   q.momentum[2] * v[0], 0.0};
  if constexpr (Gas::kHasEnergy) flux[kEnergy] = (q.energy + total_pressure) * v[0];
  if constexpr (Gas::kMagnetic) {
    MHDBENCH_UNROLL
    for (int i = 0; i < 3; ++i) flux[kMomentum + i] = fnma(q.b[0], q.b[i], flux[kMomentum + i]);
    flux[kEnergy] = fnma(q.b[0], dot(v, q.b), flux[kEnergy]);
  }
  return flux;
}

/// E = −v×b
HWY_INLINE Real3 ideal_electric(const Real3& v, const Real3& b) {
  return {fnma(v[1], b[2], v[2] * b[1]), fnma(v[2], b[0], v[0] * b[2]),
          fnma(v[0], b[1], v[1] * b[0])};
}

/// Returns `value` where `least`, the smallest of some densities and pressures, is positive, and
/// NaN elsewhere. The square root in a wave speed would not give that NaN reliably: a magnetic
/// field keeps its argument positive, and max drops a NaN in one of its two arguments.
HWY_INLINE Real if_positive(Real least, Real value) {
  return select(least > 0.0, value, std::numeric_limits<double>::quiet_NaN());
}

/// |v| + c_Alfvén, which no wave of incompressible MHD exceeds in any direction.
template <class Gas>
HWY_INLINE Real incompressible_speed(const Point& q, const Real3& v, Real inverse_density) {
  const Real flow = sqrt(dot(v, v));
  if constexpr (Gas::kMagnetic) return flow + sqrt(dot(q.b, q.b) * inverse_density);
  return flow;
}

/// How a flux damps jumps: as one of the two kinds of Flux, or by diffusion alone if there are no
/// ideal fluxes.
enum class Damping : std::uint8_t { kRusanov, kLowMach, kDiffusive };

/// Calls `kernel` with the Damping as a constant.
template <class Kernel>
void with_damping(const Physics& physics, Flux flux, Kernel kernel) {
  if (!physics.ideal_fluxes) return kernel(std::integral_constant<Damping, Damping::kDiffusive>{});
  switch (flux) {
    case Flux::kRusanov:
      return kernel(std::integral_constant<Damping, Damping::kRusanov>{});
    case Flux::kLowMach:
      return kernel(std::integral_constant<Damping, Damping::kLowMach>{});
  }
}

/// Without ideal fluxes, faces damp at 4μ/3Δ and edges at η/Δ.
inline double viscous_speed(const Physics& physics, double spacing) {
  return 4 * physics.viscosity / (3 * spacing);
}
inline double resistive_speed(const Physics& physics, double spacing) {
  return physics.resistivity / spacing;
}

/// The speed at which the low-Mach flux damps all jumps but that of the pressure. `rim` is 1 near a
/// boundary, where the flux must be Rusanov's, and 0 elsewhere.
HWY_INLINE Real low_mach_speed(Real signal_speed, Real slow_speed, Real rim) {
  return min(signal_speed, max(slow_speed, rim * signal_speed));
}

/// F = ½ (F_L + F_R) − ½ s [q] − ½ (a − s) ([p]/c²) (1, v, ½v² + c²/(γ − 1)), for any
/// reconstruction of the two sides. Rusanov's flux has s = a. The low-Mach flux has the smaller of
/// a and the slow speed |v| + c_Alfvén.
template <Damping D>
class NumericalFlux {
 public:
  /// `signal_speed` is a = |vₙ| + c_fast, or the viscous speed. `least` is the smallest density or
  /// pressure. Only the low-Mach flux reads the other arguments.
  template <class Gas>
  HWY_INLINE NumericalFlux(const Gas& gas, Real signal_speed, Real least, Real slow_speed, Real rim,
                           const Real3& v, Real sound_speed_squared, Real pressure_jump)
      : speed_(signal_speed) {
    if constexpr (D == Damping::kLowMach) {
      speed_ = low_mach_speed(signal_speed, slow_speed, rim);
      const Real rise = (signal_speed - speed_) * pressure_jump;
      const Real density = rise / sound_speed_squared;
      sound_[kDensity] = density;
      MHDBENCH_UNROLL
      for (int i = 0; i < 3; ++i) sound_[kMomentum + i] = density * v[i];
      sound_[kEnergy] = fma(0.5 * density, dot(v, v), rise * gas.energy_per_pressure);
    }
    if constexpr (D != Damping::kDiffusive) speed_ = if_positive(least, speed_);
  }

  /// The damping speed s.
  [[nodiscard]] HWY_INLINE Real speed() const { return speed_; }

  /// The flux of variable i, from F_L + F_R and [q] = q_R − q_L.
  [[nodiscard]] HWY_INLINE Real operator()(int i, Real flux_sum, Real jump) const {
    const Real twice = fnma(speed_, jump, D == Damping::kDiffusive ? 0.0 : flux_sum);
    return 0.5 * (D == Damping::kLowMach ? twice - sound_[i] : twice);
  }

 private:
  Real speed_;
  FluidValues sound_;
};

/// E_z = mean + ½ S ([b_y] − [b_x]), where [b_y] is the jump along x and [b_x] that along y. Other
/// edges follow by cyclic permutation.
HWY_INLINE Real damped_edge_field(Real mean, Real speed, Real jump_of_b_y, Real jump_of_b_x) {
  return fma(speed, 0.5 * (jump_of_b_y - jump_of_b_x), mean);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
