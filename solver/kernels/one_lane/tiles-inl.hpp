#pragma once

#include <algorithm>
#include <bit>
#include <utility>

#include "solver/kernels/cursor-inl.hpp"

/// How the cells of a loop are cut into tiles, and how a thread finds a cell in a view.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// The axes of a launch. Threads that are neighbours along the first are neighbours in memory.
using Axes = std::array<Axis, 3>;

/// A position or a size along the axes of a launch. No field has 2³¹ values, so ints suffice.
using Cell = Triple<int>;

inline Cell along_axes(const Axes& axes, const Index3& index) {
  return per_axis([&](Axis i) { return static_cast<int>(index[axes[i]]); });
}

/// The lanes come first, and then `second` unless it is the lanes' axis.
inline Axes axes_of(const Loop& loop, Axis second) {
  Axes axes{loop.lanes, next(loop.lanes), previous(loop.lanes)};
  if (axes[2] == second || (axes[1] != second && loop.box.extent()[axes[1]] == 1))
    std::swap(axes[1], axes[2]);
  return axes;
}

inline int position_of(Axis axis, const Axes& axes) {
  return static_cast<int>(std::ranges::find(axes, axis) - axes.begin());
}

inline ConstView collapsed(ConstView field, Axis axis) {
  field.stride[axis] = 0;
  return field;
}

/// Unlike &&, this evaluates both sides, and so needs no branch.
constexpr bool both(bool first, bool second) { return first & second; }

constexpr int pieces_in(int length, int piece) { return (length + piece - 1) / piece; }

/// Divides any int that is not negative, by a multiplication (Granlund and Montgomery 1994).
class Divisor {
 public:
  explicit Divisor(int divisor)
      : shift_(static_cast<int>(std::bit_width(std::max(divisor, 1) - 1U))),
        factor_(static_cast<std::uint32_t>(
            ((std::uint64_t{1} << (31 + shift_)) - 1) / std::max(divisor, 1) + 1)) {}

  [[nodiscard]] HWY_INLINE int into(int value) const {
    const std::uint32_t twice = 2 * static_cast<std::uint32_t>(value);
#ifdef __CUDACC__
    return static_cast<int>(__umulhi(factor_, twice) >> shift_);
#else
    return static_cast<int>(std::uint64_t{factor_} * twice >> (32 + shift_));
#endif
  }

 private:
  int shift_;
  std::uint32_t factor_;
};

/// Numbers the cells of a box that starts at 0, with the first axis fastest.
class Numbering {
 public:
  explicit Numbering(const Cell& extent)
      : size(extent), count_(product(size)), by_first_(size[0]), by_second_(size[1]) {}

  [[nodiscard]] constexpr int count() const { return count_; }

  [[nodiscard]] HWY_INLINE Cell operator[](int number) const {
    const int row = by_first_.into(number);
    const int sheet = by_second_.into(row);
    return {{number - row * size[0], row - sheet * size[1], sheet}};
  }

  Cell size;

 private:
  int count_;
  Divisor by_first_;
  Divisor by_second_;
};

/// The widths of the bands of Tiles, for kernels that read a few fields and for those that read
/// many.
inline constexpr int kWideBand = 64;
inline constexpr int kNarrowBand = 32;

/// A box, cut into tiles of one size. The last tiles may reach beyond the box.
///
/// The tiles run in bands, which are at most `band` cells wide along the second axis. In a narrow
/// band, neighbours along the third axis find each other's rims in the second-level cache.
class Tiles {
 public:
  static constexpr int kOneBand = 1 << 30;

  Tiles(const Cell& first, const Cell& last, const Cell& tile, int band = kOneBand)
      : begin(first),
        end(last),
        size(tile),
        layers_(along(2)),
        by_layers_(layers_),
        numbering_(in_bands(pieces_in(along(1), pieces_in(band, size[1])))) {}
  Tiles(const Box& box, const Axes& axes, const Cell& tile, int band = kOneBand)
      : Tiles(along_axes(axes, box.begin), along_axes(axes, box.end), tile, band) {}

  [[nodiscard]] constexpr int count() const { return numbering_.count(); }

  /// The first cell of a tile. In the last band, it may lie beyond the box.
  [[nodiscard]] HWY_INLINE Cell corner(int number) const {
    const Cell tile = numbering_[number];
    const int band = by_layers_.into(tile[2]);
    return begin + Cell{{tile[0] * size[0], (band * numbering_.size[1] + tile[1]) * size[1],
                         (tile[2] - band * layers_) * size[2]}};
  }
  [[nodiscard]] HWY_INLINE bool holds(const Cell& cell) const {
    return both(both(cell[0] < end[0], cell[1] < end[1]), cell[2] < end[2]);
  }

  Cell begin;
  Cell end;
  Cell size;

 private:
  [[nodiscard]] int along(int axis) const {
    return pieces_in(std::max(end[axis] - begin[axis], 0), size[axis]);
  }
  [[nodiscard]] Numbering in_bands(int bands) const {
    return Numbering(Cell{{along(0), pieces_in(along(1), std::max(bands, 1)), layers_ * bands}});
  }

  int layers_;
  Divisor by_layers_;
  Numbering numbering_;
};

/// Finds the cursor of any cell in one view.
template <class T>
struct Walker {
  Walker(const BasicView<T>& view, const Axes& axes)
      : origin(view.origin),
        component_stride(view.component_stride),
        stride(along_axes(axes, view.stride)) {}

  /// A field that the physics lacks has a null view, which no kernel reads.
  [[nodiscard]] HWY_INLINE Cursor<T> at(const Cell& cell) const {
    return {origin + mhdbench::dot(cell, stride), component_stride, 0, stride[1]};
  }

  T* origin;
  Index component_stride;
  Cell stride;
};

template <std::size_t Position, class T>
struct NthWalker {
  Walker<T> walker;
};

template <class Positions, class... T>
struct WalkerList;

template <std::size_t... Positions, class... T>
struct WalkerList<std::index_sequence<Positions...>, T...> : NthWalker<Positions, T>... {
  explicit WalkerList([[maybe_unused]] const Axes& axes, const BasicView<T>&... views)
      : NthWalker<Positions, T>{{views, axes}}... {}

  /// Returns `body(first..., cursors...)`, with the cell's cursor in each view.
  template <class Body, class... First>
  HWY_INLINE auto visit([[maybe_unused]] const Cell& cell, const Body& body,
                        First&&... first) const {
    return body(first..., NthWalker<Positions, T>::walker.at(cell)...);
  }
};

template <class... T>
using Walkers = WalkerList<std::index_sequence_for<T...>, T...>;

/// The indices that a stencil may read along one axis. Any other index stands for its periodic
/// image in that range. So a periodic axis needs no halo. On other axes, a tile that reaches beyond
/// its box stays inside the field.
class Images {
 public:
  /// `period` is Block::period(). If it is 0, the results of `box` read `size` values each,
  /// starting `first` cells from their own index.
  Images(const Box& box, Axis axis, Index first, Index size, Index period, const Index3& stride)
      : begin_(static_cast<int>(period > 0 ? 0 : box.begin[axis] + first)),
        end_(static_cast<int>(period > 0 ? period : box.end[axis] + first + size - 1)),
        stride_(static_cast<int>(stride[axis])) {}

  [[nodiscard]] HWY_INLINE int index(int cell) const {
    MHDBENCH_NO_UNROLL
    while (cell < begin_) cell += end_ - begin_;
    MHDBENCH_NO_UNROLL
    while (cell >= end_) cell -= end_ - begin_;
    return cell;
  }

  /// The offset in memory from index 0.
  [[nodiscard]] HWY_INLINE int offset(int cell) const { return index(cell) * stride_; }

  /// The offsets of consecutive cells.
  template <int Count>
  [[nodiscard]] HWY_INLINE std::array<int, Count> offsets(int first) const {
    std::array<int, Count> all{};
    if (first >= begin_ && first + Count <= end_) {
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < Count; ++i) all[i] = (first + i) * stride_;
      return all;
    }
    all[0] = offset(first);
    MHDBENCH_UNROLL_ON_GPU
    for (int i = 1; i < Count; ++i)
      all[i] = all[i - 1] == (end_ - 1) * stride_ ? begin_ * stride_ : all[i - 1] + stride_;
    return all;
  }

 private:
  int begin_;
  int end_;
  int stride_;
};

/// A kernel's work on some tiles. A team of threads calls `work(team, tiles)` for each tile.
template <class Work>
struct Job {
  Tiles tiles;
  int shared_values;  ///< The size of the memory that the threads of a team share.
  Work work;
};

/// How the words of the threads' results combine. Neither way depends on their order.
enum class Combination : std::uint8_t { kSum, kLargest };

inline constexpr int kWarpThreads = 32;

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
