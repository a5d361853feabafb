// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_TRANSFORM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_TRANSFORM_INL
#undef MHDBENCH_TRANSFORM_INL
#else
#define MHDBENCH_TRANSFORM_INL
#endif

#include "solver/kernels/real-inl.hpp"
#include "solver/stencils/transformation.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A transformation between averages and point values, as a filter along a line.
///
/// A column is the set of cells across the line at one position. Each column has one partial sum
/// for each distance within the reach. A result adds, from left to right, the partial sum of each
/// column for that column's distance from the result.
template <int Dimensions, int Reach, Towards Direction>
struct Filter {
  static constexpr int kDimensions = Dimensions;
  static constexpr int kReach = Reach;

  /// The strides of the axes across the line. In 2D only `c_stride` is used.
  Index b_stride;
  Index c_stride;

  HWY_INLINE void prefetch(const double* column) const {
    fetch_into_cache(column + (Reach + 1) * c_stride);
  }

  static HWY_INLINE Real mirrored(const double* centre, int cells, Index stride) {
    return cells == 0 ? load(centre)
                      : load(centre - cells * stride) + load(centre + cells * stride);
  }

  HWY_INLINE std::array<Real, Reach + 1> partial_sums(const double* column) const {
    static constexpr auto kWeight = stencils::kTransformation<Dimensions, Reach, Direction>;
    std::array<Real, Reach + 1> partial;
    // The terms go from the smallest weights to the largest, which minimises the rounding error.
    constexpr int kFarthest = Dimensions == 1 ? 0 : Reach;
    MHDBENCH_UNROLL
    for (int distance = kFarthest; distance >= 0; --distance) {
      MHDBENCH_UNROLL
      for (int b = 0; b <= (Dimensions == 3 ? distance : 0); ++b) {
        const int c = distance - b;
        const Real ring = b == 0 ? mirrored(column, c, c_stride)
                                 : mirrored(column - b * b_stride, c, c_stride) +
                                       mirrored(column + b * b_stride, c, c_stride);
        MHDBENCH_UNROLL
        for (int a = 0; a <= Reach - distance; ++a) {
          const bool first_term = b == 0 && (distance == kFarthest || a == Reach - distance);
          partial[a] =
              first_term ? kWeight[a][b][c] * ring : fma(kWeight[a][b][c], ring, partial[a]);
        }
      }
    }
    return partial;
  }
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
