#include "solver/kernels/interpolate.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "solver/kernels/interpolate.cpp"
#include <hwy/foreach_target.h>

#include "solver/kernels/traversal-inl.hpp"
#include "solver/stencils/interpolation.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

template <int R>
void interpolate(const FaceToVolume& task) {
  static constexpr auto kWeights = stencils::to_double(stencils::face_to_volume_weights(R));
  const Index stride = task.faces.stride[task.axis];
  traverse(
      task.loop,
      [=](In face, Out cell) MHDBENCH_INLINE_LAMBDA {
        Real sum = 0.0;
        MHDBENCH_UNROLL
        for (int n = R - 1; n >= 0; --n) {
          sum =
              fma(kWeights[n], load(face.at - n * stride) + load(face.at + (n + 1) * stride), sum);
        }
        cell.set(0, sum);
      },
      task.faces, task.cells);
}

constexpr std::array kByRadius{interpolate<1>, interpolate<2>, interpolate<3>, interpolate<4>,
                               interpolate<5>};

}  // namespace

void face_to_volume(const FaceToVolume& task) { kByRadius[task.radius - 1](task); }

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
MHDBENCH_EXPORT_KERNEL(void, face_to_volume, FaceToVolume)
#endif
