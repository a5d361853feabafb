// Highway includes this header once for each instruction set, so its guard toggles.
#if defined(MHDBENCH_VECTOR_SWEEP_INL) == defined(HWY_TARGET_TOGGLE)
#ifdef MHDBENCH_VECTOR_SWEEP_INL
#undef MHDBENCH_VECTOR_SWEEP_INL
#else
#define MHDBENCH_VECTOR_SWEEP_INL
#endif

#include "solver/kernels/vector/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Moves each lane up by `Count`, and the last ones to the front.
template <Index Count>
HWY_INLINE Real rotated(Real values) {
  const hn::RebindToSigned<Tag> indices;
  const auto source = hn::And(hn::Iota(indices, kLanes - Count), hn::Set(indices, kLanes - 1));
  return hn::TableLookupLanes(values.lanes, hn::IndicesFromVec(Tag{}, source));
}

/// The values `Count` cells earlier along the lanes, given the vector that comes before.
template <Index Count>
HWY_INLINE Real lanes_earlier(Real values, Real before) {
#if HWY_TARGET == HWY_AVX2
  // Filters wait on a chain of these, and AVX2 moves halves much sooner than arbitrary lanes.
  const auto two_earlier = hn::ConcatLowerUpper(Tag{}, values.lanes, before.lanes);
  if constexpr (Count == 1) return hn::CombineShiftRightLanes<1>(Tag{}, values.lanes, two_earlier);
  if constexpr (Count == 2) return two_earlier;
  if constexpr (Count == 3) return hn::CombineShiftRightLanes<1>(Tag{}, two_earlier, before.lanes);
#endif
  return rotated<Count>(
      hn::IfThenElse(hn::FirstN(Tag{}, kLanes - Count), values.lanes, before.lanes));
}

/// Holds the values that a sweep has computed at the previous interfaces.
struct Carry {
  Out held;  ///< In a view that is collapsed along the swept axis.
  bool along_lanes;

  /// Takes the values of vector `i` of a batch, and returns those from one interface earlier.
  [[nodiscard]] HWY_INLINE Real hand_on(Index i, int component, Real values) const {
    double* const at = &held.ahead(i).value(component);
    if (!along_lanes) {
      const Real earlier = load(at);
      store(values, at);
      return earlier;
    }
    const Real moved = rotated<1>(values);
    const Real earlier = select(first_lanes(1), *at, moved);
    *at = hn::GetLane(moved.lanes);
    return earlier;
  }

  /// On vectors the body writes every result. The first results of a sweep are meaningless, and
  /// land in the halo.
  [[nodiscard]] static constexpr bool is_run_up() { return false; }
};

/// Calls `body(count, carry, cursors...)` for batches of up to `Batch` vectors, in ascending order.
template <Index Batch, class Body, class... T>
HWY_INLINE void traverse_sweep(const Loop& loop, Axis axis, View carries, Body body,
                               const BasicView<T>&... views) {
  const bool along_lanes = axis == loop.lanes;
  traverse_batches<Batch>(
      loop,
      [&](Index count, Out held, Cursor<T>... cursors)
          MHDBENCH_INLINE_LAMBDA { body(count, Carry{held, along_lanes}, cursors...); },
      carries, views...);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
