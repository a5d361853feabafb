#include "solver/rhs/mhd_system.hpp"

#include "solver/kernels/pointwise.hpp"
#include "solver/time/integrator.hpp"

namespace mhdbench {
namespace {

void copy_state(const Block& block, const State& from, State& to) {
  for (int i = 0; i < from.variables(); ++i) {
    copy(block.places(from.normal(i)), 1, from.variable(i), to.variable(i));
  }
}

}  // namespace

MhdSystem::MhdSystem(Solution& solution, const Force& force, ExternalSource external)
    : solution_(solution), right_hand_side_(solution, force, std::move(external)) {
  const int registers = Integrator::registers_needed(
      *solution.scheme().method, force.metered() || solution.scheme().captures_shocks);
  for (int i = 0; i < registers; ++i) {
    registers_.emplace_back(solution.block().layout_without_halo(), solution.physics());
  }
  stored_gains_.resize(registers);
}

void MhdSystem::store(Register target) {
  settle_store();
  storing_ = target;
  stored_gains_[target] = gains_;
}

void MhdSystem::settle_store() {
  const auto timer = solution_.block().timed(Phase::kUpdate);
  if (storing_) copy_state(solution_.block(), solution_.state(), registers_[*storing_]);
  storing_.reset();
}

void MhdSystem::store_piece(int variable, const Box& piece) {
  if (storing_)
    copy(piece, 1, solution_.state().variable(variable), registers_[*storing_].variable(variable));
}

void MhdSystem::load(Register source, double time) {
  settle_store();
  copy_state(solution_.block(), registers_[source], solution_.edit());
  gains_ = stored_gains_[source];
  complete(time);
}

void MhdSystem::apply(const Stage& stage, double new_time) {
  std::vector<Consumer> fluid;
  for (int i = 0; i < solution_.state().fluid.components(); ++i) {
    const kernels::Update whole = update_of(i, stage);
    const auto take = [this, i, whole](const Loop& piece, ConstView rate) {
      const auto timer = solution_.block().timed(Phase::kUpdate);
      store_piece(i, piece.box);
      kernels::CellUpdate task{whole, rate};
      task.update.loop = piece;
      kernels::update_cells(task);
    };
    fluid.push_back({take, whole.variable});
  }
  update_faces(stage, right_hand_side_.evaluate(stage.time, stage.step, fluid).electric);
  storing_.reset();
  const SafeguardReport report = right_hand_side_.discretisation().report();
  level_counts_ += report.cells;
  update_gains(stage, {right_hand_side_.power(), report.added_power});
  faults_.note(stage.inner ? solution_.complete_for_stage() : solution_.complete(), solution_,
               new_time);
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

/// The three components take turns, since they read the same edges.
void MhdSystem::update_faces(const Stage& stage, const EdgeFields& electric) {
  const Block& block = solution_.block();
  const auto timer = block.timed(Phase::kUpdate);
  const int first = solution_.state().fluid.components();
  std::vector<kernels::FaceUpdate> tasks;
  tasks.reserve(electric.components());
  for (int i = 0; i < electric.components(); ++i)
    tasks.push_back({update_of(first + i, stage), kAxes[i], block.grid().spacings(), electric[0]});
  const Axis outer = block.layer_axis();
  const auto update_layers = [&](const Loop& layers) {
    for (kernels::FaceUpdate& task : tasks) {
      Box& piece = task.update.loop.box = block.faces(task.normal);
      piece = piece.with(outer, layers.box.begin[outer],
                         std::min(layers.box.end[outer], piece.end[outer]));
      store_piece(first + task.normal, piece);
      kernels::update_faces(task);
    }
  };
  for_each_piece(block.loop(block.faces(outer)), outer, block.layers_for_stencils(), update_layers);
}

}  // namespace mhdbench
