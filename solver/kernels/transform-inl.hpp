// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_TRANSFORM_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_TRANSFORM_INL
#undef MHDBENCH_TRANSFORM_INL
#else
#define MHDBENCH_TRANSFORM_INL
#endif

#include "solver/kernels/traversal-inl.hpp"
#include "solver/stencils/transformation.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// A transformation between averages and point values, as a filter that runs along a line.
///
/// At each place it sums the column across the line once, and weights it for each distance a from
/// which a result will see it. A chain of delays by one cell then brings those partial sums
/// together. A face at order 10 takes 9 loads this way, instead of 41.
template <int Dimensions, int Reach, Towards Direction, bool AlongLanes>
class Filter {
 public:
  /// The strides of the axes that it spans besides the line's: in 2D just `c_stride`.
  HWY_INLINE Filter(Index b_stride, Index c_stride) : b_stride_(b_stride), c_stride_(c_stride) {}

  /// Calls `sink(result, cursors...)` for each vector of a line.
  template <class Sink, class... Cursors>
  HWY_INLINE void run(Index vectors, In from, Sink sink, Cursors... cursors) const {
    if constexpr (HWY_TARGET == HWY_AVX2 && AlongLanes && Reach >= 2) {
      run_buffered(vectors, from, sink, cursors...);
    } else {
      run_chained(vectors, from, sink, cursors...);
    }
  }

 private:
  template <class Sink, class... Cursors>
  HWY_INLINE void run_chained(Index vectors, In from, Sink sink, Cursors... cursors) const {
    // Loads stay aligned, so the input runs a whole number of vectors ahead of the results. The
    // chain delays it by Reach cells, and a last delay makes up the rest.
    constexpr Index kCellsPerStep = AlongLanes ? kLanes : 1;
    constexpr Index kAhead = (Reach + kCellsPerStep - 1) / kCellsPerStep;
    constexpr Index kRest = kAhead * kCellsPerStep - Reach;
    const double* column = from.at - kAhead * from.step;
    std::array<Real, 2 * Reach + 1> delayed;
    MHDBENCH_UNROLL
    for (Real& value : delayed) value = 0.0;
    for (Index i = -2 * kAhead; i < vectors; ++i, column += from.step) {
      __builtin_prefetch(column + (Reach + 1) * c_stride_, 0, 2);
      const std::array<Real, Reach + 1> partial = partial_sums(column);
      Real sum = partial[Reach];
      MHDBENCH_UNROLL
      for (int tap = 1; tap <= 2 * Reach; ++tap) {
        const Real earlier = AlongLanes ? lanes_earlier<1>(sum, delayed[tap]) : delayed[tap];
        delayed[tap] = sum;
        sum = earlier + partial[tap < Reach ? Reach - tap : tap - Reach];
      }
      const Real result = kRest > 0 ? lanes_earlier<kRest>(sum, delayed[0]) : sum;
      delayed[0] = sum;
      if (i < 0) continue;
      sink(result, cursors...);
      ((cursors.at += cursors.step), ...);
    }
  }

  /// Adds the same terms in the same order, but delays them by storing them and loading them
  /// unaligned. On AVX2 a delay across lanes takes two shuffles, and a long chain waits on them.
  template <class Sink, class... Cursors>
  HWY_INLINE void run_buffered(Index vectors, In from, Sink sink, Cursors... cursors) const {
    static_assert(Reach <= kLanes, "the buffer has a margin of one vector at each end");
    constexpr Index kBatch = 64;
    alignas(Real) std::array<std::array<double, (kBatch + 2) * kLanes>, Reach + 1> buffer;
    for (Index first = 0; first < vectors; first += kBatch) {
      const Index count = std::min(kBatch, vectors - first);
      for (Index i = 0; i < count + 2; ++i) {
        const double* column = from.at + (first + i - 1) * kLanes;
        __builtin_prefetch(column + (Reach + 1) * c_stride_, 0, 2);
        const std::array<Real, Reach + 1> partial = partial_sums(column);
        MHDBENCH_UNROLL
        for (int a = 0; a <= Reach; ++a) store(partial[a], &buffer[a][i * kLanes]);
      }
      for (Index i = 1; i <= count; ++i) {
        Real sum = load(&buffer[Reach][i * kLanes - Reach]);
        MHDBENCH_UNROLL
        for (int a = 1 - Reach; a <= Reach; ++a) {
          sum = sum + load(&buffer[a < 0 ? -a : a][i * kLanes + a]);
        }
        sink(sum, cursors...);
        ((cursors.at += cursors.step), ...);
      }
    }
  }

  static HWY_INLINE Real mirrored(const double* centre, int cells, Index stride) {
    return cells == 0 ? load(centre)
                      : load(centre - cells * stride) + load(centre + cells * stride);
  }

  HWY_INLINE std::array<Real, Reach + 1> partial_sums(const double* column) const {
    constexpr const auto& kWeight = stencils::kTransformation<Dimensions, Reach, Direction>;
    std::array<Real, Reach + 1> partial;
    // From the smallest weights to the largest, which keeps the rounding error least.
    constexpr int kFarthest = Dimensions == 1 ? 0 : Reach;
    MHDBENCH_UNROLL
    for (int distance = kFarthest; distance >= 0; --distance) {
      MHDBENCH_UNROLL
      for (int b = 0; b <= (Dimensions == 3 ? distance : 0); ++b) {
        const int c = distance - b;
        const Real ring = b == 0 ? mirrored(column, c, c_stride_)
                                 : mirrored(column - b * b_stride_, c, c_stride_) +
                                       mirrored(column + b * b_stride_, c, c_stride_);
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

  Index b_stride_;
  Index c_stride_;
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
