#include "solver/kernels/modes.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/modes.cpp"
#include "solver/kernels/each_target-inl.hpp"

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

void sum_modes(const ModeSum& task) {
  const int modes = task.modes;
  const Index wave_stride = task.waves.stride;
  const Index term_stride = task.terms.stride;
  traverse_cells(
      task.loop,
      [=] MHDBENCH_KERNEL(In waves, In terms, Out result) {
        double real = 0;
        double imaginary = 0;
        for (int m = 0; m < modes; ++m) {
          const In wave = waves.shifted(m * wave_stride);
          const In term = terms.shifted(m * term_stride);
          real += wave.value(0) * term.value(0) - wave.value(1) * term.value(1);
          imaginary += wave.value(0) * term.value(1) + wave.value(1) * term.value(0);
        }
        result.value(0) = real;
        result.value(1) = imaginary;
      },
      task.waves.first, task.terms.first, task.result);
}

void add_real_modes(const ModeSum& task) {
  const int modes = task.modes;
  const Index wave_stride = task.waves.stride;
  const Index term_stride = task.terms.stride;
  traverse_cells(
      task.loop,
      [=] MHDBENCH_KERNEL(In waves, In terms, Out result) {
        double sum = result.value();
        for (int m = 0; m < modes; ++m) {
          const In wave = waves.shifted(m * wave_stride);
          const In term = terms.shifted(m * term_stride);
          sum += wave.value(0) * term.value(0) - wave.value(1) * term.value(1);
        }
        result.value() = sum;
      },
      task.waves.first, task.terms.first, task.result);
}

void merge_opposite_modes(const ModePairs& task) {
  traverse_cells(
      task.loop,
      [] MHDBENCH_KERNEL(In opposite, Out result) {
        result.value(0) += opposite.value(0);
        result.value(1) -= opposite.value(1);
      },
      task.opposite, task.result);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, sum_modes, ModeSum)
MHDBENCH_EXPORT_KERNEL(void, add_real_modes, ModeSum)
MHDBENCH_EXPORT_KERNEL(void, merge_opposite_modes, ModePairs)
#endif
