#include "solver/fields/padding.hpp"

#include "solver/kernels/copy.hpp"
#include "solver/kernels/padding.hpp"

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
  // The cells above the boundaries are included, since they hold the faces on them.
  Box all = block_.cells();
  Box hole = grid;
  for (const Axis axis : kAxes) {
    all.end[axis] = block_.faces(axis).end[axis];
    if (block_.grid().boundary(axis, AxisEnd::kUpper) != Boundary::kGiven) ++hole.end[axis];
    if (block_.grid().boundary(axis, AxisEnd::kLower) == Boundary::kGiven) ++hole.begin[axis];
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
  if (state.magnetic.components() == 0 || state.fluid.components() <= kEnergy) return;
  for (const Axis axis : kAxes) {
    for (const AxisEnd end : kAxisEnds) {
      if (block_.at_end(axis, end) && block_.grid().boundary(axis, end) == Boundary::kGiven)
        keep_given_pressure(axis, end, state);
    }
  }
}

/// b on the boundary evolves away from the given field. At a low beta, its energy would soon use up
/// the pressure of the padding next to it, so the energy of those cells is adjusted.
void Padding::keep_given_pressure(Axis axis, AxisEnd end, State& state) const {
  const Box inside = block_.unpadded_cells();
  const Index boundary_face = end == AxisEnd::kLower ? 1 : 0;
  const Index layer = end == AxisEnd::kLower ? inside.begin[axis] - 1 : inside.end[axis];
  kernels::keep_given_pressure({block_.loop(inside.layer(axis, layer)), state.fluid[kEnergy],
                                state.magnetic[axis].shifted(axis, 1 - boundary_face),
                                values_.magnetic[axis].shifted(axis, boundary_face),
                                state.magnetic[axis].shifted(axis, boundary_face)});
}

}  // namespace mhdbench
