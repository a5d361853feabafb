#include "harness/run/checkpoints.hpp"

#include <fmt/format.h>

#include "harness/config/settings.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/identity.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/run_folder.hpp"
#include "solver/io/checkpoint.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

namespace {

/// Returns the part of a configuration that must not change when a run is resumed.
RunId fixed_part_of(const Configuration& configuration) {
  RunId id(configuration);
  id.changes = configuration.parameters.all();
  std::erase_if(id.changes, [&](const Setting& setting) {
    return declaration_of(id.case_name, setting.name).may_change_on_resume;
  });
  return id;
}

}  // namespace

Checkpoints::Checkpoints(const Configuration& configuration, Simulation& simulation,
                         Recorder& recorder, Meter& meter, fs::path folder)
    : configuration_(configuration),
      simulation_(simulation),
      recorder_(recorder),
      meter_(meter),
      folder_(std::move(folder)),
      steps_between_(configuration.parameters.integer("checkpoint_steps")),
      seconds_between_(configuration.parameters.real("checkpoint_seconds")),
      builds_(build_id(simulation.problem().device)) {}

bool Checkpoints::is_one_due() const {
  const std::int64_t steps = simulation_.steps();
  return (seconds_between_ > 0 && since_last_.seconds() >= seconds_between_) ||
         (steps_between_ > 0 && steps > 0 && steps % steps_between_ == 0);
}

double Checkpoints::seconds_to_write() const {
  constexpr double kSlowDisk = 100e6;  // bytes a second
  const Physics& physics = simulation_.problem().physics;
  const auto values = static_cast<double>(simulation_.block().grid().cell_count()) *
                      simulation_.stored_state_count() *
                      (physics.fluid_components() + physics.magnetic_components());
  return std::max(last_duration_, values * sizeof(double) / kSlowDisk);
}

void Checkpoints::save_state() {
  if (saved_step_ == simulation_.steps()) return;
  const Json notes = Json::object({{"config", configuration_json(configuration_)},
                                   {"build", builds_},
                                   {"recorder", recorder_.saved()},
                                   {"meter", meter_.saved()}});
  write_checkpoint(simulation_, notes.dump(), folder_ / kCheckpointFile,
                   folder_ / kPreviousCheckpointFile);
  saved_step_ = simulation_.steps();
}

void Checkpoints::write() {
  if (saved_step_ == simulation_.steps()) return;
  const Stopwatch watch;
  save_state();
  recorder_.write_series_files();
  last_duration_ = watch.seconds();
  since_last_ = {};
}

void Checkpoints::write_final() {
  if (steps_between_ == 0 && seconds_between_ == 0 && saved_step_ < 0) return;
  try {
    save_state();
  } catch (const RunError& error) {
    if (simulation_.block().ranks().is_root()) {
      notice(fmt::format("warning: the run has finished, but has no checkpoint at its end: {}",
                         error.what()));
    }
  }
}

void Checkpoints::resume(bool quiet) {
  const Communicator& ranks = simulation_.block().ranks();
  std::vector<fs::path> damaged;
  std::string complaints;
  for (const std::string_view name : {kCheckpointFile, kPreviousCheckpointFile}) {
    const fs::path path = folder_ / name;
    if (ranks.any(ranks.is_root() && !fs::exists(path))) continue;
    std::string notes;
    try {
      notes = verify_checkpoint(simulation_, path);
    } catch (const InaccessibleFile& error) {
      throw RunError(fmt::format("{}. The checkpoint may be whole, so keep it", error.what()));
    } catch (const RunError& error) {
      damaged.push_back(path);
      complaints += fmt::format("{}; ", error.what());
      continue;
    }
    restore(path, Json::parse(notes, path.string()));
    ranks.on_root([&] {
      // Rename damaged files, or the next checkpoint would rotate one of them over the good one.
      for (const fs::path& bad : damaged) publish(bad, bad.string() + ".damaged");
      if (damaged.empty() && quiet) return;
      notice(fmt::format("{}continuing from {} at t = {:g}", complaints, path.string(),
                         simulation_.time()));
    });
    return;
  }
  if (!damaged.empty()) {
    throw RunError(complaints +
                   "no checkpoint is left. Remove the damaged ones to start from t = 0");
  }
}

void Checkpoints::restore(const fs::path& path, const Json& notes) {
  const Configuration saved = read_configuration(notes["config"]);
  if (fixed_part_of(saved) != fixed_part_of(configuration_)) {
    throw InputError(
        fmt::format("{} belongs to another run than {} describes: {}. Undo the change to that file",
                    path.string(), kConfigFile, RunId(saved).command()));
  }
  restore_checkpoint(simulation_, path);
  if (simulation_.time() > simulation_.problem().end_time) {
    throw InputError(fmt::format("the run has reached t = {} already; t_end must not be less",
                                 simulation_.time()));
  }
  recorder_.restore(notes["recorder"]);
  // With changed settings, the run would not write the same snapshots after the checkpoint again.
  if (saved.parameters.all() != configuration_.parameters.all())
    recorder_.move_later_snapshots_aside();
  meter_.restore(notes["meter"]);
  const std::string earlier = notes["build"].text();
  builds_ = earlier.ends_with(builds_) ? earlier : earlier + "+" + builds_;
  saved_step_ = simulation_.steps();
}

}  // namespace mhdbench
