#include "solver/kernels/update.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/update.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/curl-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

struct CellRate {
  HWY_INLINE Real operator()(In rate, In /*unused*/) const { return rate[0]; }
};

/// The terms of a stage. Each field is given by its offset in memory from the base.
struct StageTerms {
  explicit StageTerms(const Update& task) : count(static_cast<int>(task.terms.size())) {
    for (int i = 0; i < count; ++i) {
      offsets.at(i) = task.terms[i].field.origin - task.base.value_or(task.variable).origin;
      weights.at(i) = task.terms[i].weight;
    }
  }

  int count;
  std::array<Index, Update::kMostTerms> offsets{};
  std::array<double, Update::kMostTerms> weights{};
};

struct StageInputs {
  Real rate;
  Real variable;
  Real base;
  Real kept;
};

/// `rate_at` takes a cursor in each of the two views.
template <class RateAt>
void advance(const Update& task, const RateAt rate_at, ConstView first, ConstView second) {
  const Real step = task.step;
  const Real euler_weight = task.euler_weight;
  const bool combine = task.base.has_value();
  const double own_weight = task.own_weight;
  const double kept_weight = task.kept_weight;
  const bool keep = task.keep.has_value();
  const StageTerms terms(task);
  traverse_loaded(
      task.loop,
      [=] MHDBENCH_KERNEL(Out variable, In base, Out kept, In first_rate, In second_rate) {
        return StageInputs{rate_at(first_rate, second_rate), variable[0], base[0],
                           kept_weight != 0 ? kept[0] : 0.0};
      },
      [=] MHDBENCH_KERNEL(const StageInputs& inputs, Out variable, In base, Out kept, In, In) {
        const auto& [rate, own, origin, earlier] = inputs;
        Real euler = fma(step, rate, own);
        Real result = euler;
        if (combine) {
          // The sum is taken over increments on the base, so it does not drift if the weights add
          // up to 1 only to round-off.
          Real increment = euler_weight * (euler - origin);
          MHDBENCH_UNROLL_BY_FOUR_ON_GPU
          for (int i = 0; i < terms.count; ++i)
            increment =
                fma(terms.weights[i], base.shifted(terms.offsets[i])[0] - origin, increment);
          if (own_weight != 0) increment = fma(own_weight, own - origin, increment);
          result = origin + increment;
          if (kept_weight != 0) euler = fma(kept_weight, earlier - origin, euler);
        }
        if (keep) kept.set(0, euler);
        variable.set(0, result);
      },
      task.variable, task.base.value_or(task.variable), task.keep.value_or(task.variable), first,
      second);
}

}  // namespace

void update_cells(const CellUpdate& task) { advance(task, CellRate{}, task.rate, task.rate); }

void update_faces(const FaceUpdate& task) {
  const FaceRate rate(task.normal, task.spacing, task.electric);
  advance(task, rate, rate.along_first, rate.along_second);
}

void negative_curl(const Curl& task) {
  const FaceRate rate(task.normal, task.spacing, task.electric);
  traverse(
      task.loop,
      [=] MHDBENCH_KERNEL(In first, In second, Out face) { face.set(0, rate(first, second)); },
      rate.along_first, rate.along_second, task.faces);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, update_cells, CellUpdate)
MHDBENCH_EXPORT_KERNEL(void, update_faces, FaceUpdate)
MHDBENCH_EXPORT_KERNEL(void, negative_curl, Curl)
#endif
