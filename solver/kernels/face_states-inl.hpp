// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_FACE_STATES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_FACE_STATES_INL
#undef MHDBENCH_FACE_STATES_INL
#else
#define MHDBENCH_FACE_STATES_INL
#endif

#include "solver/kernels/characteristics-inl.hpp"
#include "solver/kernels/monotone-inl.hpp"
#include "solver/kernels/primitive.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Reads the primitives of the six cells around a face, in the face's frame. Cell −1 lies below the
/// face, and cell 0 above it.
class FaceStencil {
 public:
  FaceStencil(Axis normal, const ConstView& primitives)
      : strides_{primitives.stride[normal], primitives.stride[next(normal)],
                 primitives.stride[previous(normal)]},
        components_{primitive::kDensity,
                    primitive::kVelocity + normal,
                    primitive::kVelocity + next(normal),
                    primitive::kVelocity + previous(normal),
                    primitive::kPressure,
                    primitive::kField + next(normal),
                    primitive::kField + previous(normal)} {}

  [[nodiscard]] HWY_INLINE Real operator()(In primitives, int cell, int variable) const {
    return primitives.shifted(cell * strides_[0])[components_[variable]];
  }

  /// Goes from 0 to 1 as the ratio of the pressures in the two neighbours along a tangent goes from
  /// 2 to 4. The face then cuts through a strong shock, which a flux with little dissipation would
  /// let break up (Quirk 1994).
  [[nodiscard]] HWY_INLINE Real shock_alongside(In primitives) const {
    Real share = 0.0;
    for (int tangent = 1; tangent <= 2; ++tangent) {
      if (strides_[tangent] == 0) continue;
      const auto pressure = [&](Index side) MHDBENCH_INLINE_LAMBDA {
        const In neighbour = primitives.shifted(side * strides_[tangent]);
        return (*this)(neighbour, -1, 4) + (*this)(neighbour, 0, 4);
      };
      const Real ratio = max(pressure(-1), pressure(1)) / min(pressure(-1), pressure(1));
      share = max(share, ramp(ratio, 2, 4));
    }
    return share;
  }

 private:
  std::array<Index, 3> strides_;
  std::array<int, 7> components_;
};

/// Reconstructs the primitives on the two sides of a face, for H10's level 1. docs/shocks.md gives
/// the reason for each of its parts.
template <class Gas>
class FaceStates {
 public:
  HWY_INLINE FaceStates(const Gas& gas, const FaceStencil& stencil, In primitives,
                        Real normal_field)
      : stencil_(stencil),
        primitives_(primitives),
        mean_(mean_of_two_cells()),
        basis_(gas, mean_, normal_field),
        normal_field_(normal_field) {}

  /// Replaces the primitives of the two cells by those at the face.
  HWY_INLINE void reconstruct(MhdValues& left, MhdValues& right) const {
    std::array<MhdValues, 2> at_face;
    reconstruct_waves(at_face);
    const Real distrust = distrust_of_waves();
    const Real strong_shock = ramp((cell(-2, 1) - cell(1, 1)) / basis_.fast_speed(), 0.5, 1);
    const Real slowness = slowness_of_shock();
    MHDBENCH_UNROLL_ON_GPU
    for (int i = 0; i < 2; ++i) {
      MhdValues& side = i == 0 ? left : right;
      // The cold cell at the foot of a shock is flattened, since with a slope it would now and then
      // lose its pressure.
      const Real flattening = strong_shock * max(slowness, ramp(cell(-i, 4) / side[4], 3, 10));
      MhdValues change;
      basis_.from_waves(at_face[i], change);
      const Real doubt =
          select(mean_[0] + change[0] > 0.0 && mean_[4] + change[4] > 0.0, distrust, 1.0);
      const Mask doubted = doubt > 0.0;
      MHDBENCH_UNROLL
      for (int n = 0; n < kCount; ++n) {
        Real value = mean_[n] + change[n];
        if (any(doubted)) {
          const Real by_slope = monotone_second_order(cell(3 * i - 2, n), side[n], cell(-i, n));
          value = select(doubted, fma(doubt, by_slope, (1.0 - doubt) * value), value);
        }
        side[n] = fma(flattening, side[n], (1.0 - flattening) * value);
      }
    }
  }

 private:
  static constexpr int kCount = Characteristics<Gas>::kCount;

  [[nodiscard]] HWY_INLINE Real cell(int index, int variable) const {
    return stencil_(primitives_, index, variable);
  }

  [[nodiscard]] HWY_INLINE MhdValues mean_of_two_cells() const {
    MhdValues mean;
    MHDBENCH_UNROLL
    for (int i = 0; i < kCount; ++i) mean[i] = 0.5 * (cell(-1, i) + cell(0, i));
    return mean;
  }

  /// Reconstructs the amplitude of each wave on the two sides with MP5, and steepens it where the
  /// wave is a step.
  HWY_INLINE void reconstruct_waves(std::array<MhdValues, 2>& at_face) const {
    std::array<MhdValues, 6> waves;
    MHDBENCH_UNROLL_ON_GPU
    for (int index = 0; index < 6; ++index) {
      MhdValues change;
      MHDBENCH_UNROLL
      for (int i = 0; i < kCount; ++i) change[i] = cell(index - 3, i) - mean_[i];
      basis_.to_waves(change, waves[index]);
    }
    const Real allowed = steepening_allowed();
    MHDBENCH_UNROLL_ON_GPU
    for (int i = 0; i < kCount; ++i) {
      MHDBENCH_UNROLL
      for (int side = 0; side < 2; ++side) {
        const auto w = [&](int n)
                           MHDBENCH_INLINE_LAMBDA { return waves[side == 0 ? n : 5 - n][i]; };
        const Real share =
            allowed * steepening_of(i, &waves[side]) * likeness_to_step(w(0), w(1), w(3), w(4));
        at_face[side][i] = mixed(monotone_fifth_order(w(0), w(1), w(2), w(3), w(4)),
                                 beyond_step(w(1), w(2), w(3), w(4)), share);
      }
    }
  }

  /// How far a step in one wave is steepened, from the amplitudes in five cells. A rarefaction is
  /// not steepened, and neither is the entropy within a shock.
  [[nodiscard]] HWY_INLINE Real steepening_of(int wave, const MhdValues* five) const {
    constexpr double kContact = 0.5;
    constexpr double kOthers = 0.3;
    if (wave > Characteristics<Gas>::kLastCompressive) return kOthers;
    if (wave > 0) {
      const Real fall = five[1][wave] - five[3][wave];
      return select((wave % 2 == 1 ? fall : -fall) > 0.0, kOthers * basis_.definiteness(wave), 0.0);
    }
    const auto size = [&](int i) MHDBENCH_INLINE_LAMBDA { return abs(five[4][i] - five[0][i]); };
    const Real compression = mean_[0] * (size(1) + size(2));
    return select(size(0) > 0.0, kContact * ramp(compression / size(0), 0.2, 0.1), 0.0);
  }

  /// The steepening fades below a β of 0.2, since its error in b² would use up the pressure.
  [[nodiscard]] HWY_INLINE Real steepening_allowed() const {
    if constexpr (!Gas::kMagnetic || !Gas::kHasEnergy) return 1.0;
    const Real3 b{normal_field_, mean_[5], mean_[6]};
    const Real pressure = 10.0 * min(cell(-2, 4), cell(1, 4));
    return pressure / max(pressure, dot(b, b));
  }

  /// Goes from 0 to 1 as each primitive variable should take its own limited slope instead of the
  /// characteristic reconstruction. Linear waves do not describe a gas that expands faster than
  /// they run. In hypersonic flow the pressure is mostly the error of the kinetic energy, and the
  /// waves would turn its noise into noise of the density.
  [[nodiscard]] HWY_INLINE Real distrust_of_waves() const {
    const Real3 v{mean_[1], mean_[2], mean_[3]};
    const Real per_speed = 1.0 / basis_.fast_speed();
    return max(ramp((cell(1, 1) - cell(-2, 1)) * per_speed, 1, 2),
               ramp(sqrt(dot(v, v)) * per_speed, kHypersonic, 2 * kHypersonic));
  }

  /// Goes from 0 to 1 as the shock's speed [ρu]/[ρ] falls from 0.35 to 0.2 of the fast speed. A
  /// slow shock sends out waves each time that it crosses a cell, unless its cells are flat.
  [[nodiscard]] HWY_INLINE Real slowness_of_shock() const {
    const Real mass_flux = abs(cell(-2, 0) * cell(-2, 1) - cell(1, 0) * cell(1, 1));
    const Real at_fast_speed = abs(cell(-2, 0) - cell(1, 0)) * basis_.fast_speed();
    return select(at_fast_speed > 0.0, ramp(mass_flux / at_fast_speed, 0.35, 0.2), 0.0);
  }

  const FaceStencil& stencil_;
  In primitives_;
  MhdValues mean_;
  Characteristics<Gas> basis_;
  Real normal_field_;
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
