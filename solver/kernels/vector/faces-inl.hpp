// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_FACES_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_FACES_INL
#undef MHDBENCH_VECTOR_FACES_INL
#else
#define MHDBENCH_VECTOR_FACES_INL
#endif

#include <vector>

#include "solver/kernels/linear_flux.hpp"
#include "solver/kernels/vector/window-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The number of vectors along the normal that are interpolated in one batch. Their Interfaces stay
/// in the first-level cache.
inline constexpr Index kFaceBatch = 16;
using FaceBatch = std::array<Interfaces, kFaceBatch>;

/// Interpolates to the lower faces of `count` vectors of cells, from `first` on. Unless the normal
/// lies along the lanes, `offsets` lead from `first` to the values that the stencils read.
template <int R, bool AlongLanes>
void interpolate(const FaceReading& reading, In first, Index count, const Index* offsets,
                 FaceBatch& faces) {
  // No store can change a local copy, so its weights stay in registers.
  const FaceReading from = reading;
  const Index offset = first.at - from.first.origin;
  for (int variable = 0; variable < kFaceVariables; ++variable) {
    if (from.origins[variable] == nullptr) continue;
    const In cells{from.origins[variable] + offset, 0, first.step, first.sheet_step};
    if constexpr (AlongLanes) {
      cells.shifted(-kMaxLanes).prefetch_next_sheet();
      cells.ahead(count).prefetch_next_sheet();
    }
    Index i = 0;
    for (; !AlongLanes && i + kResultsPerWindow <= count; i += kResultsPerWindow) {
      const auto window = window_across<2 * R + 1 + kResultsPerWindow>(cells.at, offsets + i);
      MHDBENCH_UNROLL
      for (int n = 0; n < kResultsPerWindow; ++n) {
        cells.ahead(i + n).prefetch_next_sheet();
        faces[i + n][variable] = from.interface<R>(&window[n]);
      }
    }
    for (; i < count; ++i) {
      cells.ahead(i).prefetch_next_sheet();
      faces[i][variable] =
          from.interface<R>((AlongLanes ? window_along_lanes<-R - 1, 2 * R + 2>(cells.ahead(i).at)
                                        : window_across<2 * R + 2>(cells.at, offsets + i))
                                .data());
    }
  }
}

template <bool AlongLanes>
auto interpolation_for(int radius) {
  return std::array{interpolate<1, AlongLanes>, interpolate<2, AlongLanes>,
                    interpolate<3, AlongLanes>, interpolate<4, AlongLanes>,
                    interpolate<5, AlongLanes>}[radius - 1];
}

/// Calls `body(interfaces, fluxes, cursors...)` for every vector of faces. Lines run along the
/// normal, so that each value is loaded about once.
template <class Gas, class Body, class... T>
HWY_INLINE void traverse_faces(Loop loop, const FaceReading& from, const FluxOutput& output,
                               Body body, const BasicView<T>&... views) {
  const bool along_lanes = from.axis == loop.lanes;
  std::swap(loop.order[0], *std::ranges::find(loop.order, from.axis));
  const auto interpolation =
      along_lanes ? interpolation_for<true>(from.radius) : interpolation_for<false>(from.radius);
  // For each batch of a line, the offsets from its first cell to the values that it reads.
  std::vector<Index> offsets;
  const Index reads = kFaceBatch + 2 * from.radius + 1;
  for (Index start = loop.box.begin[from.axis]; !along_lanes && start < loop.box.end[from.axis];
       start += kFaceBatch) {
    for (Index i = 0; i < reads; ++i) {
      offsets.push_back(
          offset_of(start - from.radius - 1 + i, start, from.period, from.first.stride[from.axis]));
    }
  }
  Index batch = 0;
  FaceBatch faces;
  traverse_batches<kFaceBatch>(
      loop,
      [&](Index count, In first, Out fluxes, Cursor<T>... cursors) MHDBENCH_INLINE_LAMBDA {
        interpolation(from, first, count, offsets.data() + batch, faces);
        batch = batch + reads < std::ssize(offsets) ? batch + reads : 0;
        for (Index n = 0; n < count; ++n) body(faces[n], fluxes.ahead(n), cursors.ahead(n)...);
      },
      from.first, output.to, views...);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
