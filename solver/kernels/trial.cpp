#include "solver/kernels/trial.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/trial.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/curl-inl.hpp"
#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// A step must leave a cell at least this fraction of its density and its pressure.
constexpr double kLeastFraction = 0.1;

/// Advances b, as the mean of two faces, by an Euler step.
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

/// Finds the field that a cell would have if it took the fluxes of b through its own faces, as the
/// energy does. The pressure with that field is the one that first order keeps positive.
struct FieldFromFaceFluxes {
  const double* first_primitive;
  Triple<ConstView> for_edges;
  Vector3 ratio;  ///< The step divided by the spacing.

  HWY_INLINE Real3 operator()(In primitives) const {
    const Index offset = primitives.at - first_primitive;
    Real3 b = primitives.vector(primitive::kField);
    MHDBENCH_UNROLL
    for (int normal = 0; normal < 3; ++normal) {
      const ConstView& faces = for_edges[normal];
      if (faces.origin == nullptr) continue;
      const auto change = [&](int tangent) MHDBENCH_INLINE_LAMBDA {
        const double* lower = faces[tangent].origin + offset;
        return ratio[normal] * (load(lower + faces.stride[normal]) - load(lower));
      };
      b[(normal + 1) % 3] = b[(normal + 1) % 3] + change(1);
      b[(normal + 2) % 3] = b[(normal + 2) % 3] - change(0);
    }
    return b;
  }
};

/// The pressure of a cell after a step, and two tests of it. The cell is `positive` if it is finite
/// with a positive pressure, and `gentle` if it has also kept kLeastFraction of its density and
/// pressure.
struct SteppedCell {
  template <class Gas>
  HWY_INLINE SteppedCell(const Gas& gas, const Point& q, In before) {
    // A pressure below this fraction of the total energy might be lost in the round-off of the real
    // step.
    constexpr double kRoundOff = 1e-13;
    const Real3 v = scaled(1.0 / q.density, q.momentum);
    pressure = gas.pressure(q, v);
    // Without an energy equation, a NaN in v or b would not show in the pressure.
    const Mask finite = is_finite(pressure + (Gas::kMagnetic ? dot(v, q.b) : dot(v, v)));
    positive = finite && pressure > kRoundOff * abs(q.energy);
    gentle = positive && q.density > kLeastFraction * before[primitive::kDensity] &&
             pressure > kLeastFraction * before[primitive::kPressure];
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
  const double step = task.step;
  const bool keeps_pressure = task.trial_pressure.origin != nullptr;
  const auto is_harsh = [=] MHDBENCH_KERNEL(Mask /*inside*/, In fluid, In primitives, In electric,
                                            In rate, Out pressure) {
    const Point q = stepped_by<Gas>(step, step_field, fluid, primitives, electric, rate);
    const SteppedCell cell(gas, q, primitives);
    if (keeps_pressure) pressure.set(0, cell.pressure);
    return std::array{!cell.gentle};
  };
  return count_of<1>(task.loop, is_harsh, task.fluid, task.primitives, task.electric,
                     ConstView(task.rate), task.trial_pressure)[0] == 0;
}

template <class Gas>
TrialOutcome try_with(const Trial& task, const Gas gas) {
  const Index3 stride = task.fluid.stride;
  const Vector3 ratio = per_axis([&](Axis axis) { return task.step / task.spacing[axis]; });
  const double per_step = 1 / task.step;
  const FieldStep step_field(task.step, task.spacing, task.electric);
  const FieldFromFaceFluxes field_from_faces{task.primitives.origin, task.for_edges, ratio};
  const auto try_cell = [=] MHDBENCH_KERNEL(Mask inside, In fluid, In primitives, In x_flux,
                                            In y_flux, In z_flux, In electric, Out levels,
                                            Out added, Out result) {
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
    if (Gas::kMagnetic) step_field(primitives, electric, q.b);
    const auto [pressure, positive, gentle] = SteppedCell(gas, q, primitives);

    const Mask lowest = levels[0] > level::kFifthOrder;
    const Mask lowered = inside && !(lowest || gentle);
    const Mask corrected =
        Gas::kMagnetic && Gas::kHasEnergy ? inside && lowest && !positive : nowhere();
    const Real level =
        select(lowered, levels[0] + 1.0,
               select(corrected, level::kCorrected, min(levels[0], level::kFirstOrder)));
    levels.set(0, level);
    Real energy = 0.0;
    if (Gas::kMagnetic && any(corrected)) {
      const Real3 b = field_from_faces(primitives);
      // The cell gets half of the pressure that it would have with that field.
      const Real whole = 0.5 * (dot(q.b, q.b) - dot(b, b));
      const Real spare = max(fma(gas.energy_per_pressure, pressure, whole), 0.0);
      energy = select(corrected, fnma(0.5, spare, whole), 0.0);
    }
    added.set(0, per_step * energy);
    result.set(0, fma(gas.gamma - 1, energy, pressure));
    return std::array{lowered, !lowest && level > level::kLinear, lowest, corrected};
  };
  const auto [lowered, fifth_order, first_order, corrected] = count_of<4>(
      task.loop, try_cell, task.fluid, task.primitives, task.fluxes[kX], task.fluxes[kY],
      task.fluxes[kZ], task.electric, task.levels, task.added_power, task.pressure);
  return {lowered, fifth_order, first_order, corrected};
}

template <class Gas>
std::uint64_t restore_with(const WholeStep& task, const Gas gas) {
  const FieldStep step_field(task.step, task.spacing, task.electric);
  const double step = task.step;
  const auto restore = [=] MHDBENCH_KERNEL(Mask inside, In fluid, In primitives, In electric,
                                           In trial, Out rate, Out added, Out levels) {
    const Point q = stepped_by<Gas>(step, step_field, fluid, primitives, electric, rate.reading());
    const Real pressure = gas.pressure(q, scaled(1.0 / q.density, q.momentum));
    const Mask drained = inside && kLeastFraction * trial[0] > pressure && trial[0] > 0.0;
    if (any(drained)) {
      const Real power = gas.energy_per_pressure / step * (trial[0] - pressure);
      rate.set(kEnergy, select(drained, rate[kEnergy] + power, rate[kEnergy]));
      added.set(0, select(drained, added[0] + power, added[0]));
      levels.set(0, select(drained, level::kCorrected, levels[0]));
    }
    return std::array{drained};
  };
  return count_of<1>(task.loop, restore, task.fluid, task.primitives, task.electric,
                     ConstView(task.trial_pressure), task.rate, task.added_power, task.levels)[0];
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
