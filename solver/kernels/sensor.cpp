#include "solver/kernels/sensor.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/sensor.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/gas-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class Gas>
PrimitivesSurvey primitives_of(const Primitives& task, const Gas gas) {
  const Index3 stride = task.faces.stride;
  const auto [faulty, field_squared] = largest_of<2>(
      task.loop,
      [=] MHDBENCH_KERNEL(In fluid, In faces, Out result) {
        Point q = Gas::fluid_at(fluid);
        MHDBENCH_UNROLL
        for (int i = 0; i < (Gas::kMagnetic ? 3 : 0); ++i)
          q.b[i] = 0.5 * (faces[i] + faces.shifted(stride[i])[i]);
        MHDBENCH_UNROLL
        for (int i = 0; i < (Gas::kMagnetic ? 3 : 0); ++i)
          result.set(primitive::kField + i, q.b[i]);
        const Real3 v = scaled(1.0 / q.density, q.momentum);
        result.set(primitive::kDensity, q.density);
        MHDBENCH_UNROLL
        for (int i = 0; i < 3; ++i) result.set(primitive::kVelocity + i, v[i]);
        const Real pressure = gas.pressure(q, v);
        result.set(primitive::kPressure, pressure);
        return std::array<Real, 2>{select(Gas::is_physical(q, v, pressure), 0.0, 1.0),
                                   Gas::kMagnetic ? dot(q.b, q.b) : 0.0};
      },
      task.fluid, task.faces, task.primitives);
  return {faulty == 0, std::sqrt(field_squared)};
}

/// A variable is rough where its eighth difference along some axis exceeds this fraction of its
/// scale. A sharp jump gives 35 times its height, and about its height once it has spread over a
/// few cells.
constexpr double kRoughFraction = 0.5;
/// The smaller fraction that applies to the pressure where both it and the density form a step, as
/// across a weak shock. In smooth flow one of them alone may form a step, as in a layer of density
/// or in a vortex.
constexpr double kWeakShockFraction = 0.005;
/// The level that RoughPressure gives to a suspected weak shock. RoughDensity then confirms or
/// clears it.
constexpr double kSuspected = 0.5;

/// Whether nine cells form a step: their outer four differences add up to less than 0.3 of the jump
/// between them.
HWY_INLINE Mask is_step(const Real* window) {
  const auto change = [&](int i) MHDBENCH_INLINE_LAMBDA { return abs(window[i + 1] - window[i]); };
  return 0.3 * abs(window[6] - window[2]) > (change(0) + change(1)) + (change(6) + change(7));
}

HWY_INLINE Real marked(Mask rough, Real level) { return select(rough, level::kFifthOrder, level); }

struct RoughPressure {
  HWY_INLINE void operator()(Real size, const Real* window, In /*w*/, Out levels) const {
    const Mask suspect = size > kWeakShockFraction * window[4];
    if (!any(suspect)) return;
    const Real level = select(suspect && is_step(window), max(levels[0], kSuspected), levels[0]);
    levels.set(0, marked(size > kRoughFraction * window[4], level));
  }
};

struct RoughDensity {
  HWY_INLINE void operator()(Real size, const Real* window, In /*w*/, Out levels) const {
    const Mask rough = size > kRoughFraction * window[4];
    const Mask suspected = equal(levels[0], kSuspected);
    if (any(rough || suspected))
      levels.set(0, marked(rough || (suspected && is_step(window)), trunc(levels[0])));
  }
};

/// The scale of the velocity is √(p/ρ). A smooth flow counts as rough if it is so cold that v
/// changes by that much from cell to cell. Its pressure is then below the error of the kinetic
/// energy.
struct RoughVelocity {
  HWY_INLINE void operator()(Real size, const Real* window, In w, Out levels) const {
    const Real change = max(size, kRoughFraction / 2 * abs(window[5] - window[3]));
    const Mask rough = w[primitive::kDensity] * square(change) >
                       kRoughFraction * kRoughFraction * w[primitive::kPressure];
    if (any(rough)) levels.set(0, marked(rough, levels[0]));
  }
};

/// The scale of the field is the grid's largest |b|. A field that is too weak to compress the gas
/// makes no shocks. So unless the field forms a step, its scale rises to √p, but to at most twenty
/// times the largest |b|.
struct RoughField {
  double largest;
  HWY_INLINE void operator()(Real size, const Real* window, In w, Out levels) const {
    const Mask suspect = size > kRoughFraction * largest;
    if (!any(suspect)) return;
    const Real scale_squared = min(w[primitive::kPressure], 400 * largest * largest);
    const Mask large = square(size) > kRoughFraction * kRoughFraction * scale_squared;
    const Mask rough = suspect && (large || is_step(window));
    if (any(rough)) levels.set(0, marked(rough, levels[0]));
  }
};

/// Calls `test(size, window, primitives, levels)` with the size of the eighth difference of nine
/// values.
template <class Test>
struct OfEighthDifference {
  Test test;

  HWY_INLINE void operator()(const Real* window, In primitives, Out levels) const {
    constexpr std::array kWeights{70.0, -56.0, 28.0, -8.0, 1.0};
    Real sum = kWeights[0] * window[4];
    MHDBENCH_UNROLL
    for (int n = 1; n <= 4; ++n) sum = fma(kWeights[n], window[4 - n] + window[4 + n], sum);
    test(abs(sum), window, primitives, levels);
  }
};

/// Tests each variable along each active axis.
struct AllTests {
  std::array<int, 3> axes;
  int dimensions;
  bool magnetic;
  double largest_field;

  template <class Visit>
  HWY_INLINE void operator()(Visit visit) const {
    for (int n = 0; n < dimensions; ++n) {
      visit(primitive::kPressure, axes[n], OfEighthDifference<RoughPressure>{});
      visit(primitive::kDensity, axes[n], OfEighthDifference<RoughDensity>{});
    }
    MHDBENCH_NO_UNROLL
    for (int i = 0; i < 3; ++i) {
      for (int n = 0; n < dimensions; ++n)
        visit(primitive::kVelocity + i, axes[n], OfEighthDifference<RoughVelocity>{});
      for (int n = 0; magnetic && n < dimensions; ++n)
        visit(primitive::kField + i, axes[n], OfEighthDifference<RoughField>{{largest_field}});
    }
  }
};

template <class Gas>
void fall_back(const FallBack& task, const Gas gas) {
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In levels, In fluid, In mean_field, Out point_fluid, Out point_field) {
        const Point q = Gas::point_at(point_fluid.reading(), point_field.reading());
        const Real pressure = gas.pressure(q, scaled(1.0 / q.density, q.momentum));
        const Mask trusted = !(levels[0] > level::kLinear) && q.density > 0.0 && pressure > 0.0;
        if (!any(!trusted)) return;
        for (int i = 0; i < Gas::kFluidComponents; ++i)
          point_fluid.set(i, select(trusted, point_fluid[i], fluid[i]));
        for (int i = 0; i < (Gas::kMagnetic ? 3 : 0); ++i)
          point_field.set(i, select(trusted, point_field[i], mean_field[i]));
      },
      task.levels, task.fluid, task.mean_field, task.point_fluid, task.point_field);
}

}  // namespace

PrimitivesSurvey to_primitives(const Primitives& task) {
  return with_gas(task.physics, [&](auto gas) { return primitives_of(task, gas); });
}

bool find_rough_cells(const Roughness& task) {
  AllTests tests{{}, 0, task.magnetic, task.largest_field};
  for (const Axis axis : kAxes) {
    if (task.primitives.stride[axis] != 0) tests.axes.at(tests.dimensions++) = axis;
  }
  traverse_stars<9>(task.loop, task.primitives, primitive::kField + (task.magnetic ? 3 : 0),
                    task.periods, tests, task.primitives, task.levels);
  const auto is_marked = [] MHDBENCH_KERNEL(Mask /*inside*/, In levels) {
    return std::array{levels[0] > level::kLinear};
  };
  return count_of<1>(task.loop, is_marked, ConstView(task.levels))[0] > 0;
}

void widen(const Widen& task) {
  const Index stride = task.from.stride[task.axis];
  const int reach = task.reach;
  traverse_loaded(
      task.loop,
      [=] MHDBENCH_KERNEL(In from, Out /*to*/) {
        Real largest = from[0];
        MHDBENCH_UNROLL
        for (int n = 1; n <= Widen::kFarthest; ++n) {
          const Index offset = (n < reach ? n : reach) * stride;
          largest = max(largest, max(from.shifted(-offset)[0], from.shifted(offset)[0]));
        }
        return largest;
      },
      [] MHDBENCH_KERNEL(Real largest, In /*from*/, Out to) { to.set(0, largest); }, task.from,
      task.to);
}

void fall_back_on_averages(const FallBack& task) {
  with_gas(task.physics, [&](auto gas) { fall_back(task, gas); });
}

void copy_where_marked(const MarkedChoice& task) {
  traverse(
      task.loop,
      [] MHDBENCH_KERNEL(In levels, In other_levels, In from, Out to) {
        to.set(0, select(max(levels[0], other_levels[0]) > level::kLinear, from[0], to[0]));
      },
      task.levels, task.other_levels, task.from, task.to);
}

CellCounts count_levels(const Levels& task) {
  const auto kinds = [] MHDBENCH_KERNEL(Mask /*inside*/, In levels) {
    return std::array{equal(levels[0], level::kFifthOrder), levels[0] > level::kFifthOrder};
  };
  const auto [fifth_order, lower] = count_of<2>(task.loop, kinds, task.levels);
  return {fifth_order, lower};
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(PrimitivesSurvey, to_primitives, Primitives)
MHDBENCH_EXPORT_KERNEL(bool, find_rough_cells, Roughness)
MHDBENCH_EXPORT_KERNEL(void, widen, Widen)
MHDBENCH_EXPORT_KERNEL(void, fall_back_on_averages, FallBack)
MHDBENCH_EXPORT_KERNEL(void, copy_where_marked, MarkedChoice)
MHDBENCH_EXPORT_KERNEL(CellCounts, count_levels, Levels)
#endif
