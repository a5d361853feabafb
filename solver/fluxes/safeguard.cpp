#include "solver/fluxes/safeguard.hpp"

#include "solver/device/strands.hpp"
#include "solver/fluxes/closed_walls.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/sensor.hpp"
#include "solver/kernels/sums.hpp"
#include "solver/kernels/upwind.hpp"
#include "solver/parallel/exact_sum.hpp"

namespace mhdbench {

Safeguard::Safeguard(const Solution& solution, LinearPoints& points, DissipativeFields& dissipative)
    : solution_(solution),
      sensor_(*solution.sensor()),
      linear_(solution, points, dissipative),
      marks_halo_(solution.block()),
      fluxes_(solution),
      for_edges_(per_axis([&](Axis normal) {
        const bool needed = solution.physics().magnetic && solution.block().grid().active(normal);
        return Array(solution.block().layout(), needed ? kernels::kUpwindComponents : 0);
      })),
      levels_(solution.block().layout(), 1),
      nearby_levels_(solution.block().layout(), solution.physics().magnetic ? 1 : 0),
      spare_levels_(solution.block().layout(), nearby_levels_.components()),
      added_power_(solution.block().layout(), 1),
      trial_pressure_(solution.block().layout(), 1) {}

void Safeguard::add_fluxes(Balance& balance, double step) {
  const Block& block = solution_.block();
  kernels::copy_fields({block.loop(), 1, sensor_.levels(), levels_[0]});
  counts_ = {product(block.unpadded_grid().extent())};
  if (sensor_.has_marks() || needs_face_averages(solution_) || !try_linear_fluxes(balance, step))
    add_mixed_fluxes(balance, step);
  linear_.differentiate_velocity();
}

/// In a smooth flow this succeeds, and the fluxes need not be stored.
bool Safeguard::try_linear_fluxes(Balance& balance, double step) {
  const Block& block = solution_.block();
  linear_.form_fluxes(balance, balance.edges());
  kernels::WholeStep trial = whole_step(balance.settle(), step);
  const auto timer = block.timed(Phase::kUpdate);
  if (expects_other_terms_) {
    kernels::fill({block.loop(), 0, added_power_[0]});
  } else {
    trial.trial_pressure = {};
  }
  if (block.ranks().all(kernels::is_gentle(trial))) return true;
  balance.restart();
  return false;
}

void Safeguard::add_mixed_fluxes(Balance& balance, double step) {
  EdgeFields& edges = balance.edges();
  linear_.form_fluxes(fluxes_, edges);
  sensor_.complete_primitives();
  lower_order(level::kFifthOrder, edges);
  kernels::TrialOutcome outcome = try_step(step, edges);
  while (outcome.lowered > 0) {
    lower_order(level::kFirstOrder, edges);
    outcome = try_step(step, edges);
  }

  fluxes_.pass_on(balance);
  kernels::CellCounts counts{outcome.fifth_order, outcome.first_order};
  if (const Block& block = solution_.block(); block.is_padded()) {
    counts = kernels::count_levels({block.loop(block.unpadded_cells()), levels_[0]});
    block.ranks().sum(counts);
  }
  counts_.fifth_order = static_cast<std::int64_t>(counts[0]);
  counts_.first_order = static_cast<std::int64_t>(counts[1]);
  if (outcome.corrected == 0) return;
  const View energy = balance.settle().fluid[kEnergy];
  kernels::combine({solution_.block().loop(), 1, energy, 1, added_power_[0], energy});
  balance.power().added = mean_added_power();
}

void Safeguard::restore_pressure(Balance& balance, double step) {
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kUpdate);
  if (block.ranks().any(kernels::restore_pressure(whole_step(balance.settle(), step)) > 0))
    balance.power().added = mean_added_power();
}

double Safeguard::mean_added_power() const {
  const Block& block = solution_.block();
  const ExactSum sum(
      kernels::sum_field({block.loop(block.unpadded_cells()), added_power_[0]}).words());
  return sum.total(block.ranks()) / static_cast<double>(product(block.unpadded_grid().extent()));
}

kernels::WholeStep Safeguard::whole_step(Rate& rate, double step) {
  const Block& block = solution_.block();
  return {.loop = block.loop(),
          .physics = solution_.physics(),
          .step = step,
          .spacing = block.grid().spacings(),
          .fluid = solution_.state().fluid[0],
          .primitives = sensor_.primitives(),
          .electric = rate.electric[0],
          .trial_pressure = trial_pressure_[0],
          .rate = rate.fluid[0],
          .added_power = added_power_[0],
          .levels = levels_[0]};
}

void Safeguard::lower_order(double lowest, EdgeFields& edges) {
  const Block& block = solution_.block();
  const Grid& grid = block.grid();
  const Physics& physics = solution_.physics();
  const auto timer = block.timed(Phase::kRiemann);
  if (physics.magnetic) {
    widen_marks(block, marks_halo_, 1, levels_[0], spare_levels_[0], nearby_levels_[0]);
    marks_halo_.fill(block.cells(), kAxes, 1, {nearby_levels_[0], {&kRoughScalar, 1}});
  }
  marks_halo_.fill(block.cells(), kAxes, 1, {levels_[0], {&kRoughScalar, 1}});

  side_by_side(block.place(), 3, [&](int i) {
    const Axis normal = kAxes[i];
    if (!grid.active(normal)) return;
    // The edges on the block's surface need the faces beyond it.
    Box faces = flux_faces(block, normal);
    for (const Axis tangent : {next(normal), previous(normal)}) {
      if (physics.magnetic && grid.active(tangent)) faces = faces.grown(tangent, 1);
    }
    for (const double order : {level::kFifthOrder, level::kFirstOrder}) {
      if (order > lowest) continue;
      kernels::upwind_fluxes({.loop = block.loop(faces),
                              .normal = normal,
                              .level = order,
                              .physics = physics,
                              .primitives = sensor_.primitives(),
                              .normal_field = solution_.state().magnetic[normal],
                              .levels = levels_[0],
                              .nearby_levels = nearby_levels_[0],
                              .fluxes = fluxes_[normal],
                              .for_edges = for_edges_[normal][0]});
    }
  });
  if (physics.magnetic) replace_edge_fields(edges);
  fluxes_.close_walls();
  close_walls(block, edges);
}

void Safeguard::replace_edge_fields(EdgeFields& edges) {
  const Block& block = solution_.block();
  const Grid& grid = block.grid();
  const Physics& physics = solution_.physics();
  const auto timer = block.timed(Phase::kEdges);
  const auto edges_along = [&](Axis edge) {
    return block.loop(block.edges().with(edge, 0, block.cells().end[edge]));
  };
  side_by_side(block.place(), 3, [&](int i) {
    const Axis edge = kAxes[i];
    if (!has_edges(grid, edge)) return;
    kernels::upwind_edges({.loop = edges_along(edge),
                           .edge = edge,
                           .primitives = sensor_.primitives(),
                           .first_normal = for_edges_[next(edge)][0],
                           .second_normal = for_edges_[previous(edge)][0],
                           .levels = levels_[0],
                           .electric = edges[edge]});
  });
  side_by_side(block.place(), 3, [&](int i) {
    const Axis normal = kAxes[i];
    if (!physics.has_energy() || !grid.active(normal)) return;
    kernels::match_poynting_flux({.loop = block.loop(flux_faces(block, normal)),
                                  .normal = normal,
                                  .primitives = sensor_.primitives(),
                                  .levels = levels_[0],
                                  .for_edges = for_edges_[normal][0],
                                  .electric = edges[0],
                                  .energy_flux = fluxes_[normal][kEnergy]});
  });
  for (const Axis edge : kAxes) {
    if (!physics.resistive() || !has_edges(grid, edge)) continue;
    kernels::add_edge_resistivity({edges_along(edge), edge, physics.resistivity, grid.resolutions(),
                                   solution_.state().magnetic[0], levels_[0], edges[edge]});
  }
}

kernels::TrialOutcome Safeguard::try_step(double step, const EdgeFields& edges) {
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kUpdate);
  const kernels::TrialOutcome own = kernels::try_step(
      {.loop = block.loop(),
       .physics = solution_.physics(),
       .step = step,
       .spacing = block.grid().spacings(),
       .fluid = solution_.state().fluid[0],
       .primitives = sensor_.primitives(),
       .fluxes = per_axis([&](Axis normal) -> ConstView { return fluxes_[normal]; }),
       .for_edges = per_axis([&](Axis normal) -> ConstView { return for_edges_[normal][0]; }),
       .electric = edges[0],
       .levels = levels_[0],
       .added_power = added_power_[0],
       .pressure = trial_pressure_[0]});
  std::array counts{own.lowered, own.fifth_order, own.first_order, own.corrected};
  block.ranks().sum(counts);
  return {counts[0], counts[1], counts[2], counts[3]};
}

}  // namespace mhdbench
