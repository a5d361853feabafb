#include "solver/kernels/separable.hpp"

#ifdef MHDBENCH_ONE_LANE

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// A tile is one batch deep. The pass along the third axis takes the tile and its rim into shared
/// memory, the pass along the second works there in place, and the pass along the rows stores the
/// results.
struct EachSeparable : TeamWork<320, 3> {
  std::array<Pass, 3> passes;
  Numbering rimmed;   ///< One sheet of the tile, with the rim that the later passes read.
  Numbering columns;  ///< The lines along the second axis.
  Numbering sheet;
  const double* from;
  bool accumulate;
  Walker<double> to;

  HWY_INLINE void along_third_axis(const Team& team) const {
    team.phase(rimmed.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell cell = team.corner + rimmed[item];
      const double* const origin =
          from + (passes[0].images.offset(cell[0] + passes[0].line.first()) +
                  passes[1].images.offset(cell[1] + passes[1].line.first()));
      const auto read = [&](auto count) MHDBENCH_INLINE_LAMBDA {
        constexpr int kCount = decltype(count)::value;
        return inputs_at<kCount>(origin, passes[2].offsets<kCount>(team.corner[2]));
      };
      Batch sums{};
      if (passes[2].skipped) {
        sums = read(std::integral_constant<int, kBatch>{});
      } else {
        weigh_strip(passes[2].line, sums, read);
      }
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kBatch; ++k) team.shared()[item + k * rimmed.count()] = sums[k];
    });
  }

  /// A result overwrites the first value of its window.
  HWY_INLINE void along_second_axis(const Team& team) const {
    const int pitch = rimmed.size[0];
    team.phase(columns.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = columns[item];
      const int rows = sheet.size[1];
      MHDBENCH_NO_UNROLL
      for (int row = 0; row < rows; row += kBatch) {
        double* const first = team.shared() + place[0] + row * pitch + place[1] * rimmed.count();
        Batch sums{};
        weigh_strip(passes[1].line, sums, [&](auto count) MHDBENCH_INLINE_LAMBDA {
          return values_from<decltype(count)::value>(first, pitch);
        });
        MHDBENCH_UNROLL_ON_GPU
        for (int k = 0; k < kBatch; ++k) first[k * pitch] = sums[k];
      }
    });
  }

  HWY_INLINE void along_rows(const Team& team, const Tiles& tiles) const {
    team.phase(sheet.count(), [&](int item) MHDBENCH_INLINE_LAMBDA {
      const Cell place = sheet[item];
      const Cell cell = team.corner + place;
      if (!tiles.holds(cell)) return;
      const int depth = tiles.end[2] - cell[2];
      const double* const first = team.shared() + place[0] + place[1] * rimmed.size[0];
      Batch sums{};
      const Out results = to.at(cell);
      if (accumulate) {
        MHDBENCH_UNROLL_ON_GPU
        for (int k = 0; k < kBatch; ++k)
          sums[k] = results.shifted(k < depth ? k * to.stride[2] : 0)[0];
      }
      if (passes[0].skipped) {
        sums = values_from<kBatch>(first, rimmed.count());
      } else {
        weigh_lines(passes[0].line, sums, [&](auto count) MHDBENCH_INLINE_LAMBDA {
          return [&](int k) MHDBENCH_INLINE_LAMBDA {
            return values_from<decltype(count)::value>(first + k * rimmed.count(), 1);
          };
        });
      }
      MHDBENCH_UNROLL_ON_GPU
      for (int k = 0; k < kBatch; ++k) {
        if (k < depth) results.shifted(k * to.stride[2]).set(0, sums[k]);
      }
    });
  }

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    along_third_axis(team);
    if (!passes[1].skipped) along_second_axis(team);
    along_rows(team, tiles);
  }
};

}  // namespace

void filter_separably(const Separable& task) {
  const Loop& loop = task.loop;
  const Axes axes = axes_for_batches(loop, task.from.stride);
  const auto pass = [&](Axis axis) {
    return Pass(task.stencils[axis], loop.box, axis, task.periods[axis], task.from.stride);
  };
  const std::array passes{pass(axes[0]), pass(axes[1]), pass(axes[2])};
  const Cell extent = along_axes(axes, loop.box.extent());
  const bool flat = extent[1] == 1 && passes[1].skipped;
  const int height = flat ? 1 : extent[1] > kBatch ? 2 * kBatch : kBatch;
  const Cell size{{std::min(extent[0], flat ? 256 : kWarpThreads), height, kBatch}};
  const Numbering rimmed(
      Cell{{size[0] + passes[0].line.size() - 1, size[1] + passes[1].line.size() - 1, 1}});
  launch(Tiles(loop.box, axes, size, kWideBand),
         EachSeparable{{},
                       passes,
                       rimmed,
                       Numbering(Cell{{rimmed.size[0], kBatch, 1}}),
                       Numbering(Cell{{size[0], size[1], 1}}),
                       task.from.origin,
                       task.accumulate,
                       {task.to, axes}},
         kBatch * rimmed.count());
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#else

#include "solver/kernels/vector/target-inl.hpp"

MHDBENCH_EXPORT_ONE_LANE_KERNEL(filter_separably, Separable)

#endif
