#include "solver/kernels/trial.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/trial.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/curl-inl.hpp"
#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

constexpr double kLeastShare = 0.1;

/// Takes b, as the mean of two faces, through an Euler step.
class FieldStep {
 public:
  FieldStep(double step, const Vector3& spacing, ConstView electric)
      : step_(step),
        stride_(electric.stride),
        rates_{FaceRate(kX, spacing, electric), FaceRate(kY, spacing, electric),
               FaceRate(kZ, spacing, electric)} {}

  HWY_INLINE void operator()(In primitives, In electric, Real3& b) const {
    MHDBENCH_UNROLL
    for (int i = 0; i < 3; ++i) {
      const auto rate_at = [&](Index face) MHDBENCH_INLINE_LAMBDA {
        const In edges = electric.shifted((face - 1) * stride_[i]);
        return rates_[i](edges.shifted((i + 1) % 3 * edges.component_stride),
                         edges.shifted((i + 2) % 3 * edges.component_stride));
      };
      b[i] = fma(step_ / 2, rate_at(0) + rate_at(1), primitives[primitive::kField + i]);
    }
  }

 private:
  double step_;
  Index3 stride_;
  std::array<FaceRate, 3> rates_;
};

/// The field that the cell would have if it took the fluxes of b through its own faces, as the
/// energy does. The pressure with that field is the one that first order keeps positive.
HWY_INLINE Real3 field_from_face_fluxes(const Trial& task, In primitives) {
  const Index place = primitives.at - task.primitives.origin;
  Real3 b = primitives.vector(primitive::kField);
  for (const Axis normal : kAxes) {
    const ConstView& faces = task.for_edges[normal];
    if (faces.origin == nullptr) continue;
    const auto change = [&](int tangent) MHDBENCH_INLINE_LAMBDA {
      const double* lower = faces[tangent].origin + place;
      return (task.step / task.spacing[normal]) *
             (load(lower + faces.stride[normal]) - load(lower));
    };
    b[next(normal)] = b[next(normal)] + change(1);
    b[previous(normal)] = b[previous(normal)] - change(0);
  }
  return b;
}

/// What a step has made of a cell.
struct SteppedCell {
  template <class Gas>
  HWY_INLINE SteppedCell(const Gas& gas, const Point& q, In before) {
    // Of the total energy. Less internal energy might be lost in the round-off of the real step.
    constexpr double kRoundOff = 1e-13;
    const Real3 v = scaled(1.0 / q.density, q.momentum);
    pressure = gas.pressure(q, v);
    // Without an energy equation, the pressure would not notice the others' NaN.
    const Mask finite = hn::IsFinite((pressure + (Gas::kMagnetic ? dot(v, q.b) : dot(v, v))).lanes);
    positive = hn::And(finite, pressure > kRoundOff * abs(q.energy));
    gentle = hn::And(positive, hn::And(q.density > kLeastShare * before[primitive::kDensity],
                                       pressure > kLeastShare * before[primitive::kPressure]));
  }

  Real pressure;
  Mask positive;
  Mask gentle;
};

/// The state after an Euler step with the whole rate.
template <class Gas>
HWY_INLINE Point stepped_by(double step, const FieldStep& step_field, In fluid, In primitives,
                            In electric, In rate) {
  const auto stepped = [&](int i) MHDBENCH_INLINE_LAMBDA { return fma(step, rate[i], fluid[i]); };
  Point q{stepped(kDensity),
          {stepped(kMomentum), stepped(kMomentum + 1), stepped(kMomentum + 2)},
          Gas::kHasEnergy ? stepped(kEnergy) : 0.0};
  if constexpr (Gas::kMagnetic) step_field(primitives, electric, q.b);
  return q;
}

template <class Gas>
bool all_gentle(const WholeStep& task, const Gas gas) {
  const FieldStep step_field(task.step, task.spacing, task.electric);
  bool failed = false;
  traverse_exactly(
      task.loop,
      [&](Mask inside, In fluid, In primitives, In electric, In rate) MHDBENCH_INLINE_LAMBDA {
        const Point q = stepped_by<Gas>(task.step, step_field, fluid, primitives, electric, rate);
        failed |= any(hn::AndNot(SteppedCell(gas, q, primitives).gentle, inside));
      },
      task.fluid, task.primitives, task.electric, ConstView(task.rate));
  return !failed;
}

template <class Gas>
TrialOutcome try_with(const Trial& task, const Gas gas) {
  const Index3 stride = task.fluid.stride;
  const Vector3 ratio = per_axis([&](Axis axis) { return task.step / task.spacing[axis]; });
  const FieldStep step_field(task.step, task.spacing, task.electric);
  TrialOutcome outcome;
  traverse_exactly(
      task.loop,
      [&](Mask inside, In fluid, In primitives, In x_flux, In y_flux, In z_flux, In electric,
          Out levels, Out added, Out result) MHDBENCH_INLINE_LAMBDA {
        const std::array fluxes{x_flux, y_flux, z_flux};
        const auto stepped = [&](int i) MHDBENCH_INLINE_LAMBDA {
          Real value = fluid[i];
          MHDBENCH_UNROLL
          for (int n = 0; n < 3; ++n) {
            if (stride[n] != 0)
              value = fnma(ratio[n], fluxes[n].shifted(stride[n])[i] - fluxes[n][i], value);
          }
          return value;
        };
        Point q;
        q.density = stepped(kDensity);
        MHDBENCH_UNROLL
        for (int i = 0; i < 3; ++i) q.momentum[i] = stepped(kMomentum + i);
        q.energy = Gas::kHasEnergy ? stepped(kEnergy) : 0.0;
        if constexpr (Gas::kMagnetic) step_field(primitives, electric, q.b);
        const auto [pressure, positive, gentle] = SteppedCell(gas, q, primitives);

        const Mask lowest = levels[0] > level::kFifthOrder;
        const Mask lowered = hn::AndNot(hn::Or(lowest, gentle), inside);
        const Mask corrected = Gas::kMagnetic && Gas::kHasEnergy
                                   ? hn::AndNot(positive, hn::And(lowest, inside))
                                   : hn::FirstN(Tag{}, 0);
        const Real level =
            select(lowered, levels[0] + 1.0,
                   select(corrected, level::kCorrected, min(levels[0], level::kFirstOrder)));
        levels.set(0, level);
        Real energy = 0.0;
        if (Gas::kMagnetic && any(corrected)) {
          const Real3 b = field_from_face_fluxes(task, primitives);
          energy = select(corrected, 0.5 * (dot(q.b, q.b) - dot(b, b)), 0.0);
        }
        added.set(0, (1 / task.step) * energy);
        result.set(0, fma(gas.gamma - 1, energy, pressure));

        const auto count = [&](Mask where) MHDBENCH_INLINE_LAMBDA {
          return hn::CountTrue(Tag{}, hn::And(where, inside));
        };
        outcome.lowered += count(lowered);
        outcome.fifth_order += count(hn::AndNot(lowest, level > level::kLinear));
        outcome.first_order += count(lowest);
        outcome.corrected += count(corrected);
      },
      task.fluid, task.primitives, task.fluxes[kX], task.fluxes[kY], task.fluxes[kZ], task.electric,
      task.levels, task.added_power, task.pressure);
  return outcome;
}

template <class Gas>
std::uint64_t restore_with(const WholeStep& task, const Gas gas) {
  const FieldStep step_field(task.step, task.spacing, task.electric);
  std::uint64_t count = 0;
  traverse_exactly(
      task.loop,
      [&](Mask inside, In fluid, In primitives, In electric, In trial, Out rate, Out added,
          Out levels) MHDBENCH_INLINE_LAMBDA {
        const Point q =
            stepped_by<Gas>(task.step, step_field, fluid, primitives, electric, rate.reading());
        const Real pressure = gas.pressure(q, scaled(1.0 / q.density, q.momentum));
        const Mask drained =
            hn::And(inside, hn::And(kLeastShare * trial[0] > pressure, trial[0] > 0.0));
        if (!any(drained)) return;
        const Real power = gas.energy_per_pressure / task.step * (trial[0] - pressure);
        rate.set(kEnergy, select(drained, rate[kEnergy] + power, rate[kEnergy]));
        added.set(0, select(drained, added[0] + power, added[0]));
        levels.set(0, select(drained, level::kCorrected, levels[0]));
        count += hn::CountTrue(Tag{}, drained);
      },
      task.fluid, task.primitives, task.electric, task.trial_pressure, task.rate, task.added_power,
      task.levels);
  return count;
}

}  // namespace

bool is_gentle(const WholeStep& task) {
  return with_gas(task.physics, [&](auto gas) { return all_gentle(task, gas); });
}

std::uint64_t restore_pressure(const WholeStep& task) {
  return with_gas(task.physics, [&](auto gas) { return restore_with(task, gas); });
}

TrialOutcome try_step(const Trial& task) {
  return with_gas(task.physics, [&](auto gas) { return try_with(task, gas); });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(bool, is_gentle, WholeStep)
MHDBENCH_EXPORT_KERNEL(std::uint64_t, restore_pressure, WholeStep)
MHDBENCH_EXPORT_KERNEL(TrialOutcome, try_step, Trial)
#endif
