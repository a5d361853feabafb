// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_CURSOR_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_CURSOR_INL
#undef MHDBENCH_CURSOR_INL
#else
#define MHDBENCH_CURSOR_INL
#endif

#include "solver/kernels/real-inl.hpp"
#include "solver/mesh/loop.hpp"
#include "solver/stencils/rational.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Points to one vector of cells in a view.
template <class T>
struct Cursor {
  T* at;
  Index component_stride;
  Index step;        ///< To the next vector of the line.
  Index sheet_step;  ///< To the same place in the next sheet.

  [[nodiscard]] HWY_INLINE Cursor shifted(Index values) const {
    return {at + values, component_stride, step, sheet_step};
  }
  [[nodiscard]] HWY_INLINE Cursor<const double> reading() const {
    return {at, component_stride, step, sheet_step};
  }
  [[nodiscard]] HWY_INLINE Cursor ahead(Index vectors) const { return shifted(vectors * step); }

  [[nodiscard]] HWY_INLINE Real operator[](int component) const {
    return load(at + component * component_stride);
  }
  [[nodiscard]] HWY_INLINE Real3 vector(int first) const {
    return {(*this)[first], (*this)[first + 1], (*this)[first + 2]};
  }
  HWY_INLINE void set(int component, Real value) const {
    store(value, at + component * component_stride);
  }
  /// The value in the first cell alone, for traverse_cells.
  [[nodiscard]] HWY_INLINE T& value(int component = 0) const {
    return at[component * component_stride];
  }
  /// The rows of a slab lie scattered through a block's fields, so the processor's own prefetcher
  /// cannot predict them.
  HWY_INLINE void prefetch_next_sheet() const { shifted(sheet_step).prefetch(); }
  /// The same for a GPU, whose threads sweep from row to row.
  HWY_INLINE void announce_later_row() const {
#ifdef MHDBENCH_ONE_LANE
    announce(at + 2 * sheet_step);
#endif
  }
  /// Prefetches into the second-level cache.
  HWY_INLINE void prefetch(int component = 0) const {
    fetch_into_cache(at + component * component_stride);
  }
};

using In = Cursor<const double>;
using Out = Cursor<double>;

/// Describes what a stencil reads: the cells of a field along an axis, starting `first` cells from
/// the index of its result.
struct Reading {
  ConstView field;
  Axis axis;
  Index first;
  Index period;  ///< See Block::period().
};

/// A variable on a face: the mean of its two sides, and their difference.
struct Interface {
  Real mean;
  Real jump;
};

inline constexpr int kFaceVariables = 7;
using Interfaces = std::array<Interface, kFaceVariables>;

/// The fields that are interpolated to each cell's lower face, from 2·radius + 2 cells.
struct FaceReading {
  std::array<const double*, kFaceVariables> origins{};  ///< Null for variables that are left out.
  ConstView first;                                      ///< All fields have this view's strides.
  Axis axis;
  int radius;
  Index period;
  stencils::Row<double> mean;  ///< The weights of each pair of cells, from the face outwards.
  stencils::Row<double> jump;

  /// Interpolates from the 2R + 2 values around the face.
  template <int R>
  HWY_INLINE Interface interface(const Real* window) const {
    Interface result{0.0, 0.0};
    MHDBENCH_UNROLL
    for (int n = R; n >= 0; --n) {
      const Real above = window[R + 1 + n];
      const Real below = window[R - n];
      result = {fma(mean[n], above + below, result.mean), fma(jump[n], above - below, result.jump)};
    }
    return result;
  }
};

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
