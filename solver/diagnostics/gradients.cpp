#include "solver/diagnostics/gradients.hpp"

#include "solver/kernels/convolve.hpp"

namespace mhdbench {

Gradients::Gradients(const Block& block, ConstView averages, int components, int order)
    : block_(block),
      averages_(averages),
      to_points_(stencils::transformation(Towards::kPoints, order / 2 - 1)),
      to_slopes_(per_axis([&](Axis axis) {
        stencils::Line line = stencils::slope_of_averages(order / 2);
        for (double& weight : line.weight) weight /= block.grid().spacing(axis);
        return line;
      })),
      halfway_(block.layout().collapsed(block.layer_axis()), 2),
      slopes_(block.layout_without_halo().collapsed(block.layer_axis()), 3 * components) {}

/// A derivative is a slope along its own axis and a transformation to points along the others.
void Gradients::move_to(Index layer) {
  const auto [rows, columns, layers] = block_.loop().order;
  const Index reach = to_slopes_[kX].reach();
  const Box cells = block_.cells().layer(layers, layer);
  const Box long_rows = cells.with(rows, -kMaxLanes, cells.end[rows] + reach);
  const Box sheet = long_rows.grown(columns, block_.grid().active(columns) ? reach : 0);
  for (int component = 0; 3 * component < slopes_.components(); ++component) {
    for (const Axis derivative : {layers, columns, rows}) {
      const auto apply = [&](const Box& box, Axis axis, ConstView from, View to) {
        kernels::convolve(
            {block_.loop(box), axis, axis == derivative ? to_slopes_[axis] : to_points_, from, to});
      };
      // The last two derivatives share their first step.
      if (derivative != rows) apply(sheet, layers, averages_[component], halfway_[0]);
      apply(long_rows, columns, halfway_[0], halfway_[1]);
      apply(cells, rows, halfway_[1], slopes_[3 * component + derivative]);
    }
  }
  layer_ = layer;
}

FlowGradients::FlowGradients(const Solution& solution)
    : magnetic_(solution.physics().magnetic),
      centres_(solution),
      fluid_(solution.block(), solution.state().fluid[0], kMomentum + 3,
             solution.scheme().cell_transform_order),
      field_(solution.block(), solution.cell_field()[0], solution.cell_field().components(),
             solution.scheme().cell_transform_order) {}

LocalFlow FlowGradients::operator()(const Index3& cell) {
  LocalFlow flow{centres_(cell)};
  const Vector3 v = flow.values.velocity();
  const Vector3 of_density = fluid_(kDensity, cell);
  for (const Axis n : kAxes) {
    flow.velocity_gradient[n] =
        (1 / flow.values.density) * (fluid_(kMomentum + n, cell) - v[n] * of_density);
    if (magnetic_) flow.field_gradient[n] = field_(n, cell);
  }
  return flow;
}

}  // namespace mhdbench
