#include "solver/kernels/wrap.hpp"

#ifdef MHDBENCH_ONE_LANE

#include "solver/kernels/traversal-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {
namespace {

/// Fills the halo of one axis. The tiles cover its two sides as if no cells lay between them.
struct EachImage : TeamWork<256, 4, 9> {
  Numbering threads;
  Cell gap;  ///< The cells between the two sides.
  std::array<Images, 3> images;
  int components;
  Walker<double> fields;

  HWY_INLINE void operator()(const Team& team, const Tiles& tiles) const {
    team.for_each_thread([&](int thread) MHDBENCH_INLINE_LAMBDA {
      Cell cell = team.corner + threads[thread];
      if (thread >= threads.count() || !tiles.holds(cell)) return;
      const double* image = fields.origin;
      MHDBENCH_UNROLL_ON_GPU
      for (int i = 0; i < 3; ++i) {
        if (cell[i] >= 0) cell[i] += gap[i];
        image += images[i].offset(cell[i]);
      }
      for (int i = 0; i < components; ++i)
        fields.at(cell).set(i, load_input(image + i * fields.component_stride, 0));
    });
  }
};

}  // namespace

void wrap(const Wrap& task) {
  const Box& inside = task.loop.box;
  const Axes axes = axes_of(task.loop, task.loop.lanes);
  const auto images = [&](Axis axis) { return Images(inside, axis, 0, 1, 0, task.fields.stride); };
  Box known = inside;
  side_by_side(task.loop.place, 3, [&](int i) {
    const Axis axis = axes[i];
    const Index width = task.widths[axis];
    if (width == 0) return;
    const Box sides = known.with(axis, -width, width);
    const Numbering threads = threads_for(along_axes(axes, sides.extent()));
    launch(Tiles(sides, axes, threads.size),
           EachImage{{},
                     threads,
                     along_axes(axes, along(axis, inside.end[axis])),
                     {images(axes[0]), images(axes[1]), images(axes[2])},
                     task.components,
                     {task.fields, axes}});
    known = known.grown(axis, width);
  });
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#else

#include "solver/kernels/vector/target-inl.hpp"

MHDBENCH_EXPORT_ONE_LANE_KERNEL(wrap, Wrap)

#endif
