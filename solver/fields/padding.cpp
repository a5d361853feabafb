#include "solver/fields/padding.hpp"

#include "solver/kernels/copy.hpp"

namespace mhdbench {
namespace {

/// Up to six boxes that together hold the indices of `all` outside `hole`.
std::vector<Box> boxes_around(const Box& hole, Box all) {
  std::vector<Box> boxes;
  const Box inner = overlap(all, hole);
  for (const Axis axis : {kZ, kY, kX}) {
    boxes.push_back(all.with(axis, all.begin[axis], inner.begin[axis]));
    boxes.push_back(all.with(axis, inner.end[axis], all.end[axis]));
    all = all.with(axis, inner.begin[axis], inner.end[axis]);
  }
  std::erase_if(boxes, [](const Box& box) { return product(box.extent()) == 0; });
  return boxes;
}

}  // namespace

Padding::Padding(const Block& block, const Physics& physics, const GivenState& given)
    : block_(block),
      given_(given),
      values_(block.layout_without_halo(), physics),
      on_host_(block.layout_without_halo(), physics) {}

void Padding::evaluate(double time) {
  const Box grid = block_.unpadded_grid();
  // The cells above the block's upper faces are included, since they hold those faces.
  Box all = block_.cells();
  Box hole = grid;
  for (const Axis axis : kAxes) {
    all.end[axis] = block_.faces(axis).end[axis];
    if (block_.grid().boundary(axis, AxisEnd::kUpper) != Boundary::kGiven) ++hole.end[axis];
  }
  on_host_.edit(values_, [&](State& state) {
    const StateViews views{state.fluid[0].shifted(grid.begin),
                           state.magnetic[0].shifted(grid.begin),
                           state.scalars[0].shifted(grid.begin)};
    for (const Box& box : boxes_around(hole, all))
      given_.set(box.moved(-1 * grid.begin), time, views);
  });
  time_ = time;
}

void Padding::impose(double time, State& state) {
  const auto timer = block_.timed(Phase::kSources);
  if (!time_ || (!given_.steady && time != *time_)) evaluate(time);
  for (int i = 0; i < state.variables(); ++i) {
    const std::optional<Axis> normal = state.normal(i);
    Box inside = block_.unpadded_grid();
    if (normal) ++inside.end[*normal];
    for (const Box& box : boxes_around(inside, block_.places(normal)))
      kernels::copy_fields({block_.loop(box), 1, values_.variable(i), state.variable(i)});
  }
}

}  // namespace mhdbench
