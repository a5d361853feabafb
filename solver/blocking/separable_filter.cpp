#include "solver/blocking/separable_filter.hpp"

#include "solver/kernels/convolve.hpp"
#include "solver/kernels/separable.hpp"

namespace mhdbench {

SeparableFilter::SeparableFilter(const Block& block)
    : block_(block),
      halo_(block),
      layers_(block.layers_for_stencils()),
      intermediates_(piece_layout(), block.place() == Place::kHost ? 2 : 0) {}

Layout SeparableFilter::piece_layout() const {
  Layout layout = block_.layout();
  layout.extent[block_.layer_axis()] = layers_;
  layout.halo[block_.layer_axis()] = 0;
  return layout;
}

std::vector<Axis> SeparableFilter::passes_of(const Stencils& stencils) const {
  std::vector<Axis> passes{kZ, kY, kX};
  std::erase_if(passes, [&](Axis axis) {
    return !block_.grid().active(axis) || stencils[axis].reach() == 0;
  });
  if (passes.empty()) passes.push_back(kX);
  return passes;
}

void SeparableFilter::fill_halo(const Stencils& stencils, const Box& box,
                                const HaloFields& fields) {
  std::vector<Axis> axes = passes_of(stencils);
  Index reach = 0;
  for (const Axis axis : axes) reach = std::max<Index>(reach, stencils[axis].reach());
  std::erase_if(axes, [&, first = axes.front()](Axis axis) {
    return block_.period(axis) > 0 || (axis != first && block_.wraps(axis));
  });
  halo_.fill(box, axes, reach, fields);
}

void SeparableFilter::apply(const Stencils& stencils, const Box& box, ConstView from,
                            const Output& to) {
  block_.place() == Place::kHost ? apply_in_layers(stencils, box, from, to)
                                 : apply_in_tiles(stencils, box, from, to);
}

void SeparableFilter::apply_in_tiles(const Stencils& stencils, const Box& box, ConstView from,
                                     const Output& to) const {
  kernels::Separable task{.loop = block_.loop(box),
                          .periods = per_axis([&](Axis axis) { return block_.period(axis); }),
                          .from = from,
                          .to = to.field.value_or(View{}),
                          .accumulate = to.accumulate};
  const stencils::Line of_constant{.odd = stencils[kX].odd};
  for (const Axis axis : passes_of(stencils)) {
    const bool active = block_.grid().active(axis);
    task.stencils[active ? axis : task.loop.lanes] = active ? &stencils[axis] : &of_constant;
  }
  kernels::filter_separably(task);
  if (to.consumer != nullptr) to.consumer->take(task.loop, task.to);
}

void SeparableFilter::apply_in_layers(const Stencils& stencils, const Box& box, ConstView from,
                                      const Output& to) {
  const Axis outer = block_.layer_axis();
  const Axis rows = block_.loop().lanes;
  const Index3 cells = block_.cells().end;
  const std::vector<Axis> passes = passes_of(stencils);
  const int last = static_cast<int>(passes.size()) - 1;
  // The last pass prefetches the next input, and the passes before it what else the piece needs.
  std::array<std::optional<ConstView>, 3> upcoming{
      from.shifted(outer, layers_ + stencils[outer].reach()), to.field};
  if (to.consumer != nullptr) upcoming.at(to.field ? 2 : 1) = to.consumer->upcoming;
  for_each_piece(block_.loop(box), outer, layers_, [&](const Loop& piece) {
    ConstView input = from;
    for (int pass = 0; pass <= last; ++pass) {
      Loop needed = piece;
      for (const Axis later : std::span(passes).subspan(pass + 1)) {
        const Index margin = block_.wraps(later) ? 0 : stencils[later].reach();
        needed = needed.with(later, -margin, cells[later] + margin);
      }
      const Axis axis = passes[pass];
      const View output = pass == last && to.field
                              ? *to.field
                              : intermediates_[pass % 2].shifted(outer, -piece.box.begin[outer]);
      kernels::convolve({needed, axis, stencils[axis], input, output, pass == last && to.accumulate,
                         block_.period(axis), upcoming.at(last - pass)});
      if (pass < last && passes[pass + 1] == rows && block_.wraps(rows))
        halo_.fill(needed.box, rows, stencils[rows].reach(), {output, {&kScalar, 1}});
      input = output;
    }
    if (to.consumer != nullptr) to.consumer->take(piece, input);
  });
}

}  // namespace mhdbench
