#include "solver/kernels/update.hpp"

#include <span>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/update.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/curl-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <class RateAt, class... Views>
HWY_INLINE void advance(const Update& task, RateAt rate_at, Views... rate_views) {
  const Real step = task.step;
  const Real euler_weight = task.euler_weight;
  const bool combine = task.base.has_value();
  const double own_weight = task.own_weight;
  const double kept_weight = task.kept_weight;
  const bool keep = task.keep.has_value();
  const ConstView bases = task.base.value_or(task.variable);
  const std::span<const WeightedField> terms = task.terms;
  traverse(
      task.loop,
      [=](Out variable, In base, Out kept, auto... rate) MHDBENCH_INLINE_LAMBDA {
        Real euler = fma(step, rate_at(rate...), variable[0]);
        Real result = euler;
        if (combine) {
          // Increments on the base: weights that sum to 1 only to round-off cause no drift.
          const Real origin = base[0];
          Real increment = euler_weight * (euler - origin);
          for (const WeightedField& term : terms) {
            const Real value = load(term.field.origin + (base.at - bases.origin));
            increment = fma(term.weight, value - origin, increment);
          }
          if (own_weight != 0) increment = fma(own_weight, variable[0] - origin, increment);
          result = origin + increment;
          if (kept_weight != 0) euler = fma(kept_weight, kept[0] - origin, euler);
        }
        if (keep) kept.set(0, euler);
        variable.set(0, result);
      },
      task.variable, bases, task.keep.value_or(task.variable), rate_views...);
}

}  // namespace

void update_cells(const CellUpdate& task) {
  advance(task.update, [](In rate) MHDBENCH_INLINE_LAMBDA { return rate[0]; }, task.rate);
}

void update_faces(const FaceUpdate& task) {
  const FaceRate rate(task.normal, task.spacing, task.electric);
  advance(task.update, rate, rate.along_first, rate.along_second);
}

void negative_curl(const Curl& task) {
  const FaceRate rate(task.normal, task.spacing, task.electric);
  traverse(
      task.loop,
      [=](In first, In second, Out face)
          MHDBENCH_INLINE_LAMBDA { face.set(0, rate(first, second)); },
      rate.along_first, rate.along_second, task.faces);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, update_cells, CellUpdate)
MHDBENCH_EXPORT_KERNEL(void, update_faces, FaceUpdate)
MHDBENCH_EXPORT_KERNEL(void, negative_curl, Curl)
#endif
