// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_GAS_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_GAS_INL
#undef MHDBENCH_GAS_INL
#else
#define MHDBENCH_GAS_INL
#endif

#include "solver/kernels/traversal-inl.hpp"
#include "solver/physics.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// H10 fades in its treatment of cold flow between this Mach number and twice it.
inline constexpr double kHypersonic = 10;

/// The conserved variables at one point. Those that the gas does not have are not set.
struct Point {
  Real density;
  Real3 momentum;
  Real energy;
  Real3 b;
};

/// The thermodynamics of one set of equations.
template <bool Energy, bool Magnetic>
struct Gas {
  static constexpr bool kHasEnergy = Energy;
  static constexpr bool kMagnetic = Magnetic;
  static constexpr int kFluidComponents = Energy ? kEnergy + 1 : kEnergy;

  double gamma;  ///< 1 if isothermal.
  double sound_speed_squared;
  double energy_per_pressure = Energy ? 1 / (gamma - 1) : 0;

  [[nodiscard]] static HWY_INLINE Point fluid_at(In fluid) {
    Point point{.density = fluid[kDensity], .momentum = fluid.vector(kMomentum)};
    if constexpr (Energy) point.energy = fluid[kEnergy];
    return point;
  }

  [[nodiscard]] static HWY_INLINE Point point_at(In fluid, In magnetic) {
    Point point = fluid_at(fluid);
    if constexpr (Magnetic) point.b = magnetic.vector(0);
    return point;
  }

  [[nodiscard]] static HWY_INLINE Real internal_energy(const Point& point, const Real3& velocity) {
    const Real kinetic = dot(point.momentum, velocity);
    return fnma(0.5, Magnetic ? kinetic + dot(point.b, point.b) : kinetic, point.energy);
  }

  [[nodiscard]] HWY_INLINE Real pressure(const Point& point, const Real3& velocity) const {
    if constexpr (Energy) return (gamma - 1) * internal_energy(point, velocity);
    return sound_speed_squared * point.density;
  }

  /// Whether all values are finite, and the density and the pressure are positive.
  [[nodiscard]] static HWY_INLINE Mask is_physical(const Point& point, const Real3& velocity,
                                                   Real pressure) {
    // If any value is not finite, this sum is not finite either.
    Real sum = point.density + pressure;
    if constexpr (!Energy) sum = sum + dot(velocity, velocity);
    if constexpr (!Energy && Magnetic) sum = sum + dot(point.b, point.b);
    return is_finite(sum) && min(point.density, pressure) > 0.0;
  }

  /// The fast magnetosonic speed along component `normal`: c_f² = ½ (c² + a² + √((c² − a²)² +
  /// 4c²a_t²)). In this form the inner root's argument cannot be negative.
  [[nodiscard]] HWY_INLINE Real fast_speed(const Point& point, Real pressure, Real inverse_density,
                                           int normal) const {
    const Real stiffness = gamma * pressure;
    if constexpr (!Magnetic) return sqrt(stiffness * inverse_density);
    const Real across = fma(point.b[(normal + 1) % 3], point.b[(normal + 1) % 3],
                            square(point.b[(normal + 2) % 3]));
    const Real field = fma(point.b[normal], point.b[normal], across);
    const Real root = sqrt(fma(4.0 * stiffness, across, square(stiffness - field)));
    return sqrt((stiffness + field + root) * (0.5 * inverse_density));
  }

  /// The largest fast speed in any direction.
  [[nodiscard]] HWY_INLINE Real fastest_speed(const Point& point, Real pressure,
                                              Real inverse_density) const {
    const Real stiffness = gamma * pressure;
    return sqrt((Magnetic ? stiffness + dot(point.b, point.b) : stiffness) * inverse_density);
  }
};

/// Calls `kernel` with the Gas of the given physics.
template <class Kernel>
auto with_gas(const Physics& physics, Kernel kernel) {
  const double squared = physics.sound_speed * physics.sound_speed;
  if (physics.has_energy()) {
    return physics.magnetic ? kernel(Gas<true, true>{physics.gamma, 0})
                            : kernel(Gas<true, false>{physics.gamma, 0});
  }
  return physics.magnetic ? kernel(Gas<false, true>{1, squared})
                          : kernel(Gas<false, false>{1, squared});
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
