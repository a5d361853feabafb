#include "solver/rhs/mhd_system.hpp"

#include "solver/device/strands.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/time/integrator.hpp"

namespace mhdbench {
namespace {

void copy_state(const Block& block, const State& from, State& to) {
  const auto timer = block.timed(Phase::kUpdate);
  side_by_side(block.place(), from.variables(), [&](int i) {
    kernels::copy_fields(
        {block.loop(block.places(from.normal(i))), 1, from.variable(i), to.variable(i)});
  });
}

}  // namespace

MhdSystem::MhdSystem(Solution& solution, const Force& force, const Problem& problem)
    : solution_(solution), right_hand_side_(solution, force, problem) {
  if (solution.block().is_padded())
    padding_.emplace(solution.block(), solution.physics(), problem.given);
  const int registers = Integrator::registers_needed(*solution.scheme().method,
                                                     retracts_steps(solution.scheme(), force));
  for (int i = 0; i < registers; ++i) {
    registers_.emplace_back(solution.block().layout_without_halo(), solution.physics());
  }
  stored_gains_.resize(registers);
}

void MhdSystem::store(Register target) {
  copy_state(solution_.block(), solution_.state(), registers_[target]);
  stored_gains_[target] = gains_;
}

void MhdSystem::load(Register source, double time) {
  copy_state(solution_.block(), registers_[source], solution_.edit());
  gains_ = stored_gains_[source];
  complete(time);
}

void MhdSystem::apply(const Stage& stage, double new_time) {
  const auto [rate, power, magnetic_source] =
      right_hand_side_.evaluate({stage.time, stage.step}, fluid_updates(stage));
  if (const Safeguard* safeguard = right_hand_side_.safeguard())
    level_counts_ += safeguard->counts();

  const auto timer = solution_.block().timed(Phase::kUpdate);
  for (int i = 0; i < rate.scalars.components(); ++i)
    kernels::update_cells(
        {update_of(solution_.state().first_scalar() + i, stage), rate.scalars[i]});
  update_faces(stage, rate.electric);
  add_magnetic_source(stage, magnetic_source);
  update_gains(stage, power);
  if (padding_ && (!stage.inner || padding_->holds_in_stages())) impose_given_state(new_time);
  const Reads next = stage.inner ? right_hand_side_.reads() : Reads::kEverything;
  faults_.note(solution_.complete_for(next), solution_, new_time);
}

void MhdSystem::update_gains(const Stage& stage, Gains power) {
  for (std::size_t kind = 0; kind <= power.injected.size(); ++kind) {
    const auto of = [&](Gains& gains) -> double& {
      return kind < gains.injected.size() ? gains.injected[kind] : gains.added;
    };
    const double euler = of(gains_) + stage.step * of(power);
    const double base = stage.base ? of(stored_gains_[*stage.base]) : euler;
    double increment = stage.euler_weight * (euler - base) + stage.own_weight * (of(gains_) - base);
    for (const auto [source, weight] : stage.terms)
      increment += weight * (of(stored_gains_[source]) - base);
    of(gains_) = base + increment;
    if (!stage.keep) continue;
    double& kept = of(stored_gains_[*stage.keep]);
    kept = stage.kept_weight == 0 ? euler : euler + stage.kept_weight * (kept - base);
  }
}

void MhdSystem::impose_given_state(double time) {
  if (padding_) padding_->impose(time, solution_.edit());
}

void MhdSystem::complete(double time) { faults_.note(solution_.complete(), solution_, time); }

void MhdSystem::boost(const Vector3& velocity, const std::vector<Register>& history, double time) {
  const auto apply_to = [&](State& state) {
    kernels::boost(
        {solution_.block().loop(), velocity, solution_.physics().has_energy(), state.fluid[0]});
  };
  for (const Register held : history) apply_to(registers_[held]);
  apply_to(solution_.edit());
  complete(time);
}

kernels::Update MhdSystem::update_of(int variable, const Stage& stage) {
  const Block& block = solution_.block();
  kernels::Update update{.loop = block.loop(block.places(solution_.state().normal(variable))),
                         .step = stage.step,
                         .variable = solution_.edit().variable(variable),
                         .euler_weight = stage.euler_weight,
                         .own_weight = stage.own_weight,
                         .kept_weight = stage.kept_weight};
  for (const auto [source, weight] : stage.terms)
    update.terms.push_back({registers_[source].variable(variable), weight});
  if (stage.base) update.base = registers_[*stage.base].variable(variable);
  if (stage.keep) update.keep = registers_[*stage.keep].variable(variable);
  return update;
}

/// Each piece of the fluid is updated as soon as it has its rate, which then never reaches memory.
std::vector<Consumer> MhdSystem::fluid_updates(const Stage& stage) {
  std::vector<Consumer> updates;
  for (int i = 0; i < solution_.state().fluid.components(); ++i) {
    kernels::CellUpdate task{update_of(i, stage), {}};
    const auto take = [this, task](const Loop& piece, ConstView rate) mutable {
      const auto timer = solution_.block().timed(Phase::kUpdate);
      task.loop = piece;
      task.rate = rate;
      kernels::update_cells(task);
    };
    updates.push_back({take, task.variable});
  }
  return updates;
}

/// The three components read the same edges, so they are updated together, a few layers at a time.
void MhdSystem::update_faces(const Stage& stage, const EdgeFields& electric) {
  const Block& block = solution_.block();
  const int first = solution_.state().fluid.components();
  std::vector<kernels::FaceUpdate> tasks;
  tasks.reserve(electric.components());
  for (int i = 0; i < electric.components(); ++i)
    tasks.push_back({update_of(first + i, stage), kAxes[i], block.grid().spacings(), electric[0]});
  const Axis outer = block.layer_axis();
  const auto update_layers = [&](const Loop& layers) {
    side_by_side(block.place(), electric.components(), [&](int i) {
      kernels::FaceUpdate& task = tasks[i];
      Box& piece = task.loop.box = block.faces(task.normal);
      piece = piece.with(outer, layers.box.begin[outer],
                         std::min(layers.box.end[outer], piece.end[outer]));
      kernels::update_faces(task);
    });
  };
  for_each_piece(block.loop(block.faces(outer)), outer, block.layers_for_stencils(), update_layers);
}

/// A stage is linear in the rate, so this part of it can follow the update.
void MhdSystem::add_magnetic_source(const Stage& stage, const FaceFields& source) {
  const Block& block = solution_.block();
  for (int i = 0; i < source.components(); ++i) {
    const auto add_to = [&](State& state, double weight) {
      kernels::combine({block.loop(block.faces(kAxes[i])), 1, state.magnetic[i],
                        weight * stage.step, source[i], state.magnetic[i]});
    };
    add_to(solution_.edit(), stage.base ? stage.euler_weight : 1);
    if (stage.keep) add_to(registers_[*stage.keep], 1);
  }
}

}  // namespace mhdbench
