#include "harness/run/execute.hpp"

#include <fmt/format.h>

#include "harness/config/settings.hpp"
#include "harness/input/text_file.hpp"
#include "harness/results/provenance.hpp"
#include "harness/results/result.hpp"
#include "harness/run/checkpoints.hpp"
#include "harness/run/meter.hpp"
#include "harness/run/recorder.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/signals.hpp"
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
        simulation_(ranks, on_chosen_device(with_stops(configuration_, *subject_)),
                    [&](const Block& block, State& state) { subject_->initialise(block, state); }),
        recorder_(configuration_, *subject_, simulation_, folder_),
        meter_(simulation_),
        checkpoints_(configuration_, simulation_, recorder_, meter_, folder_) {}

  void complete() {
    checkpoints_.resume(options_.progress == ProgressStyle::kNone);
    recorder_.observe();
    const Status status = advance();
    if (status == Status::kStopped || (options_.extendable && status != Status::kFinished))
      checkpoints_.write();
    recorder_.write_series_files();
    recorder_.write_final_views();
    write_result(status);
    if (options_.extendable && status == Status::kFinished) checkpoints_.write_final();
  }

 private:
  [[nodiscard]] std::int64_t max_steps() const {
    return configuration_.parameters.integer("max_steps");
  }

  [[nodiscard]] std::int64_t steps_left() const {
    const std::int64_t limit = max_steps();
    return limit > 0 ? std::min(simulation_.steps_left(), limit - simulation_.steps())
                     : simulation_.steps_left();
  }

  Status advance() {
    const RunId id(configuration_);
    Progress progress(fmt::format("{} {} {}", id.case_name, id.scheme, id.grid_text()),
                      ranks_.is_root() ? options_.progress : ProgressStyle::kNone);
    while (!simulation_.finished()) {
      if (max_steps() > 0 && simulation_.steps() >= max_steps()) return Status::kReachedMaxSteps;
      // Clocks and signals differ between ranks, so they must agree on what to do.
      std::array votes{stop_requested() || out_of_time() ? 1.0 : 0.0,
                       checkpoints_.is_one_due() ? 1.0 : 0.0};
      ranks_.max(votes);
      const auto [to_stop, to_write] = votes;
      if (to_stop > 0) return Status::kStopped;
      if (to_write > 0) checkpoints_.write();
      step();
      // After the first step no input can be refused, so the run that --overwrite replaced can go.
      if (simulation_.steps() == 1 && ranks_.is_root()) discard_replaced_run(folder_);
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

  /// Saves the last physical state as a snapshot. Returns the sentence about it for the error
  /// message.
  std::string keep_last_sound_state() {
    const std::optional<double> time = simulation_.recall_last_good_state();
    if (!time) return {};
    try {
      write_snapshot(simulation_.solution(), *time, folder_ / kLastSoundFile);
    } catch (const RunError& error) {
      return fmt::format(". The last sound state is lost: {}", error.what());
    }
    return fmt::format(". The run's {} holds the state at t = {:g}, from which from-file can go on",
                       kLastSoundFile, *time);
  }

  /// Whether another step and a checkpoint might not fit before the limit.
  [[nodiscard]] bool out_of_time() const {
    if (options_.seconds_left == 0) return false;
    const double writing = checkpoints_.seconds_to_write();
    return clock_.seconds() + 1.5 * (meter_.longest_step() + writing) >= options_.seconds_left;
  }

  void write_result(Status status) const {
    Record record{.status = status,
                  .config = configuration_json(configuration_),
                  .changes = configuration_.changes,
                  .metrics = recorder_.final_metrics(),
                  .round_off = recorder_.round_off(),
                  .state_hash = state_hash(simulation_.block(), simulation_.state()),
                  .cost = meter_.cost(),
                  .provenance = provenance(simulation_.problem().device)};
    record.cost.jobs = options_.jobs;
    record.provenance.build = checkpoints_.builds();
    ranks_.on_root([&] { record.write(folder_); });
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
  Checkpoints checkpoints_;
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
