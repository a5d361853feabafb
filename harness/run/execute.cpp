#include "harness/run/execute.hpp"

#include <fmt/format.h>

#include "harness/input/settings.hpp"
#include "harness/input/text_file.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/result.hpp"
#include "harness/run/meter.hpp"
#include "harness/run/recorder.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/signals.hpp"
#include "solver/io/checkpoint.hpp"
#include "solver/io/durable.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

class Run {
 public:
  Run(const Communicator& ranks, Configuration configuration, fs::path folder,
      const RunOptions& options)
      : ranks_(ranks),
        configuration_(std::move(configuration)),
        folder_(std::move(folder)),
        options_(options),
        subject_(configuration_.make_case()),
        simulation_(ranks, subject_->problem(),
                    [&](const Block& block, State& state) { subject_->initialise(block, state); }),
        recorder_(configuration_, *subject_, simulation_, folder_),
        meter_(simulation_) {}

  void complete() {
    resume();
    recorder_.observe();
    const Status status = advance();
    if (status == Status::kStopped || (options_.extendable && status != Status::kFinished))
      checkpoint();
    recorder_.write_series_files();
    recorder_.write_final_views();
    write_result(status);
    if (options_.extendable && status == Status::kFinished) keep_extendable();
  }

 private:
  [[nodiscard]] std::int64_t integer(std::string_view name) const {
    return configuration_.parameters.integer(name);
  }

  [[nodiscard]] std::int64_t steps_left() const {
    const std::int64_t limit = integer("max_steps");
    return limit > 0 ? std::min(simulation_.steps_left(), limit - simulation_.steps())
                     : simulation_.steps_left();
  }

  Status advance() {
    const RunId id(configuration_);
    Progress progress(fmt::format("{} {} {}", id.case_name, id.scheme, id.grid_text()),
                      ranks_.is_root() ? options_.progress : ProgressStyle::kNone);
    const double interval = configuration_.parameters.real("checkpoint_seconds");
    while (!simulation_.finished()) {
      if (integer("max_steps") > 0 && simulation_.steps() >= integer("max_steps")) {
        return Status::kReachedMaxSteps;
      }
      // Clocks and signals differ between ranks, so they must agree on what to do.
      std::array votes{stop_requested() || out_of_time() ? 1.0 : 0.0,
                       interval > 0 && since_checkpoint_.seconds() >= interval ? 1.0 : 0.0};
      ranks_.max(votes);
      if (votes[0] > 0) return Status::kStopped;
      const std::int64_t period = integer("checkpoint_steps");
      if (votes[1] > 0 ||
          (period > 0 && simulation_.steps() > 0 && simulation_.steps() % period == 0)) {
        checkpoint();
      }
      step();
      progress.update(simulation_.steps(), steps_left(), simulation_.time(),
                      meter_.seconds_per_step() * static_cast<double>(steps_left()));
    }
    return Status::kFinished;
  }

  void step() {
    try {
      meter_.step();
      recorder_.observe();
    } catch (const UnphysicalState& error) {
      recorder_.write_series_files();
      const bool guarded = subject_->problem().scheme.captures_shocks;
      throw RunError(fmt::format(
          "{}. {}{}", error.what(),
          guarded ? "A smaller cfl or a finer grid may help"
                  : "A shock or a low plasma beta is the likely cause, and --scheme H10 is made "
                    "for both. In smooth flow, a smaller cfl or a finer grid may help",
          keep_last_sound_state()));
    } catch (const RunError&) {
      recorder_.write_series_files();
      throw;
    }
  }

  /// Returns what the message of the failure says of it.
  std::string keep_last_sound_state() {
    const std::optional<double> time = simulation_.recall_sound_state();
    if (!time) return {};
    try {
      write_snapshot(simulation_.solution(), *time, folder_ / kLastSoundFile);
    } catch (const RunError& error) {
      return fmt::format(". The last sound state is lost: {}", error.what());
    }
    return fmt::format(". The run's {} holds the state at t = {:g}, from which from-file can go on",
                       kLastSoundFile, *time);
  }

  /// The result stands without this checkpoint, so a disk too full for it does not fail the run.
  void keep_extendable() {
    if (integer("checkpoint_steps") == 0 && checkpointed_at_ < 0 &&
        configuration_.parameters.real("checkpoint_seconds") == 0) {
      return;
    }
    try {
      save_state();
    } catch (const RunError& error) {
      if (ranks_.is_root()) {
        notice(fmt::format("warning: the run has finished, but has no checkpoint at its end: {}",
                           error.what()));
      }
    }
  }

  /// Whether another step and a checkpoint might not fit before the limit.
  [[nodiscard]] bool out_of_time() const {
    if (options_.seconds_left == 0) return false;
    constexpr double kSlowDisk = 100e6;  // bytes a second
    const auto values = static_cast<double>(std::ssize(simulation_.stored_states()) *
                                            simulation_.state().variables() *
                                            simulation_.block().grid().cell_count());
    const double writing = std::max(checkpoint_seconds_, values * sizeof(double) / kSlowDisk);
    return clock_.seconds() + 1.5 * (meter_.longest_step() + writing) >= options_.seconds_left;
  }

  void save_state() {
    if (checkpointed_at_ == simulation_.steps()) return;
    const Json notes = Json::object({{"config", configuration_json(configuration_)},
                                     {"build", builds_},
                                     {"recorder", recorder_.saved()},
                                     {"meter", meter_.saved()}});
    write_checkpoint(simulation_, notes.dump(), folder_ / kCheckpointFile,
                     folder_ / kPreviousCheckpointFile);
    checkpointed_at_ = simulation_.steps();
  }

  void checkpoint() {
    if (checkpointed_at_ == simulation_.steps()) return;
    const Stopwatch watch;
    save_state();
    recorder_.write_series_files();
    checkpoint_seconds_ = watch.seconds();
    since_checkpoint_ = {};
  }

  /// Continues from the newest checkpoint that is whole.
  void resume() {
    std::vector<fs::path> damaged;
    std::string complaints;
    for (const std::string_view name : {kCheckpointFile, kPreviousCheckpointFile}) {
      const fs::path path = folder_ / name;
      if (ranks_.min(!ranks_.is_root() || fs::exists(path) ? 1 : 0) == 0) continue;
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
      ranks_.on_root([&] {
        // The next checkpoint must not push a damaged file over the good one.
        for (const fs::path& bad : damaged) publish(bad, bad.string() + ".damaged");
        if (damaged.empty() && options_.progress == ProgressStyle::kNone) return;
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

  void restore(const fs::path& path, const Json& notes) {
    const Configuration saved = read_configuration(notes["config"]);
    const auto physics_of = [](const Configuration& configuration) {
      RunId id(configuration);
      id.changes = configuration.parameters.all();
      std::erase_if(id.changes, [&](const Setting& setting) {
        return declaration_of(id.case_name, setting.name).may_change_on_resume;
      });
      return id;
    };
    if (physics_of(saved) != physics_of(configuration_)) {
      throw InputError(fmt::format(
          "{} belongs to another run than {} describes: {}. Undo the change to that file",
          path.string(), kConfigFile, RunId(saved).command()));
    }
    restore_checkpoint(simulation_, path);
    if (simulation_.time() > subject_->problem().end_time) {
      throw InputError(fmt::format("the run has reached t = {} already; t_end must not be less",
                                   simulation_.time()));
    }
    recorder_.restore(notes["recorder"]);
    // With other settings, the snapshots after the checkpoint would not come again as they are.
    if (saved.parameters.all() != configuration_.parameters.all())
      recorder_.move_later_snapshots_aside();
    meter_.restore(notes["meter"]);
    const std::string earlier = notes["build"].text();
    builds_ = earlier.ends_with(builds_) ? earlier : earlier + "+" + builds_;
    checkpointed_at_ = simulation_.steps();
  }

  void write_result(Status status) const {
    Json changed = Json::array();
    for (const Setting& setting : configuration_.changes) changed.push(setting.name);
    const Json result =
        Json::object({{"format", kResultFormat},
                      {"status", name_of(status)},
                      {"config", configuration_json(configuration_)},
                      {"changed", changed},
                      {"metrics", metrics_json(recorder_.final_metrics())},
                      {"round_off", recorder_.round_off()},
                      {"state_hash", state_hash(simulation_.block(), simulation_.state())},
                      {"cost", meter_.cost()},
                      {"provenance", provenance().set("build", builds_)}});
    ranks_.on_root([&] { write_file(folder_ / kResultFile, sealed(result, folder_).dump()); });
  }

  Stopwatch clock_;
  const Communicator& ranks_;
  Configuration configuration_;
  fs::path folder_;
  RunOptions options_;
  std::unique_ptr<Case> subject_;
  Simulation simulation_;
  Recorder recorder_;
  Meter meter_;
  std::string builds_ = build_id();  ///< All that took part, joined by '+'.
  std::int64_t checkpointed_at_ = -1;
  double checkpoint_seconds_ = 0;
  Stopwatch since_checkpoint_;
};

}  // namespace

void execute(const Communicator& ranks, const fs::path& folder, const RunOptions& options) {
  std::string config;
  ranks.on_root([&] { config = read_text_file(folder / kConfigFile); });
  reset_peak_memory();
  const Json json = Json::parse(ranks.broadcast(config), (folder / kConfigFile).string());
  Run(ranks, read_configuration(json), folder, options).complete();
}

}  // namespace mhdbench
