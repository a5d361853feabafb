// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_FILTER_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_FILTER_INL
#undef MHDBENCH_VECTOR_FILTER_INL
#else
#define MHDBENCH_VECTOR_FILTER_INL
#endif

#include "solver/kernels/vector/sweep-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Runs a Filter along a line. It computes the partial sums of each column once, and adds them up
/// in a chain of delays by one cell. A face at order 10 then takes 9 loads instead of 41.
template <class Filter, bool AlongLanes, int Reach = Filter::kReach>
class FilterChain {
 public:
  HWY_INLINE explicit FilterChain(const Filter& filter) : filter_(filter) {}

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
      filter_.prefetch(column);
      const std::array<Real, Reach + 1> partial = filter_.partial_sums(column);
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
        filter_.prefetch(column);
        const std::array<Real, Reach + 1> partial = filter_.partial_sums(column);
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

  Filter filter_;
};

template <bool AlongLanes, class Filter, class Body>
void run_filter_chain(const Loop& loop, const Filter filter, const Body body, ConstView from,
                      View to) {
  const FilterChain<Filter, AlongLanes> chain(filter);
  traverse_lines(
      loop,
      [=](Index vectors, In cells, Out results)
          MHDBENCH_INLINE_LAMBDA { chain.run(vectors, cells, body, results); },
      from, to);
}

/// Calls `body(result, cursor)` for every vector, with lines along the loop's innermost axis. The
/// lines of a filter in three dimensions run along the lanes.
template <class Filter, class Body>
void traverse_filtered(const Loop& loop, const Filter& filter, const Index3& /*periods*/, Body body,
                       ConstView from, View to) {
  if constexpr (Filter::kDimensions < 3) {
    if (loop.order[0] != loop.lanes || Filter::kReach == 0)
      return run_filter_chain<false>(loop, filter, body, from, to);
  }
  if constexpr (Filter::kReach > 0) run_filter_chain<true>(loop, filter, body, from, to);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
