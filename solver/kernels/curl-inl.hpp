// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_CURL_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_CURL_INL
#undef MHDBENCH_CURL_INL
#else
#define MHDBENCH_CURL_INL
#endif

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// ∂b_x/∂t = ∂E_y/∂z − ∂E_z/∂y, and cyclic. A cell stores its upper edges, so the edges of its
/// lower face belong to the cell below it.
struct FaceRate {
  FaceRate(Axis normal, const Vector3& spacing, ConstView electric)
      : along_first(electric.shifted(normal, -1)[next(normal)]),
        along_second(electric.shifted(normal, -1)[previous(normal)]),
        first_stride(electric.stride[next(normal)]),
        second_stride(electric.stride[previous(normal)]),
        per_first(1 / spacing[next(normal)]),
        per_second(1 / spacing[previous(normal)]) {}

  HWY_INLINE Real operator()(In first, In second) const {
    return fnma(per_first, second[0] - load(second.at - first_stride),
                per_second * (first[0] - load(first.at - second_stride)));
  }

  ConstView along_first;
  ConstView along_second;
  Index first_stride;
  Index second_stride;
  double per_first;
  double per_second;
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
