#include "solver/kernels/peak.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/peak.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

double multiply_add(const Peak& task) {
  // Enough chains to hide the latency of two units, and few enough for sixteen registers.
  constexpr int kChains = 12;
  const Real half = 0.5;
  std::array<Real, kChains> chains;
  MHDBENCH_UNROLL
  for (int i = 0; i < kChains; ++i) chains[i] = *task.sink + i;
  for (std::int64_t round = 0; round < task.rounds; ++round) {
    MHDBENCH_UNROLL
    for (int i = 0; i < kChains; ++i) chains[i] = fma(chains[i], half, half);
  }
  Real sum = 0.0;
  MHDBENCH_UNROLL
  for (int i = 0; i < kChains; ++i) sum = sum + chains[i];
  *task.sink = hn::GetLane(hn::SumOfLanes(Tag{}, sum.lanes));
  return 2.0 * kChains * kLanes * static_cast<double>(task.rounds);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace mhdbench::kernels {
HWY_EXPORT(multiply_add);
double multiply_add(const Peak& arguments) { return HWY_DYNAMIC_DISPATCH(multiply_add)(arguments); }
}  // namespace mhdbench::kernels
#endif
