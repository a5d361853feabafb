#include "harness/sweep/sweep.hpp"

#include <fmt/format.h>

#include <deque>

#include "harness/exit_code.hpp"
#include "harness/output/messages.hpp"
#include "harness/results/run_folder.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Whether what the folder holds was begun by this build for this configuration.
bool is_current(const Runner& runner, const Configuration& configuration, const fs::path& place) {
  try {
    const std::string config = runner.config_of(configuration).dump();
    const std::string build = runner.provenance()["build"].text();
    if (fs::exists(place / kResultFile)) {
      const Result result = Result::read(place);
      // An unfinished run has gone on writing its data files.
      const bool sound = result.is_complete() ? result.is_intact() : !result.is_altered();
      return sound && result.document["config"].dump() == config &&
             result.provenance.build == build;
    }
    return Json::read(place / kConfigFile).dump() == config &&
           Json::read(place / kProvenanceFile)["build"].text() == build;
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

Outcome planned_outcome(const Runner& runner, const Configuration& configuration) {
  const RunId id(configuration);
  return {
      .id = id, .obstacle = runner.obstacle_to(configuration), .command = runner.command_for(id)};
}

std::vector<Result> results_of(const std::vector<Outcome>& outcomes) {
  std::vector<Result> results;
  for (const Outcome& outcome : outcomes) {
    if (outcome.result) results.push_back(*outcome.result);
  }
  return results;
}

bool any_failed(const std::vector<Outcome>& outcomes) {
  return std::ranges::any_of(
      outcomes, [](const Outcome& outcome) { return !outcome.result && outcome.obstacle.empty(); });
}

Json outcomes_json(const std::vector<Outcome>& outcomes) {
  Json list = Json::array();
  for (const auto& [id, result, failure, obstacle, command] : outcomes) {
    if (result) {
      list.push(Json(result->document)
                    .set("reused", result->reused)
                    .set("folder", result->folder.string()));
    } else {
      list.push(Json::object(
          {{"command", command}, {obstacle.empty() ? "error" : "not_run", failure + obstacle}}));
    }
  }
  return list;
}

std::vector<Outcome> Sweep::run(const std::vector<Configuration>& configurations) const {
  std::vector<Outcome> outcomes;
  std::deque<std::size_t> waiting;
  for (const Configuration& configuration : configurations) {
    outcomes.push_back(planned_outcome(runner_, configuration));
    if (!outcomes.back().obstacle.empty()) continue;
    runner_.check(configuration, false);
    waiting.push_back(outcomes.size() - 1);
  }
  const std::size_t count = waiting.size();
  create_folder(folder_);
  for (const fs::path& folder : {folder_, folder_ / "tables"}) clear_abandoned_writes(folder);

  for (std::size_t tried = 0; !waiting.empty(); ++tried) {
    if (runner_.out_of_time()) {
      throw Stopped("stopped between two runs; the same command continues");
    }
    const std::size_t index = waiting.front();
    waiting.pop_front();
    Outcome& outcome = outcomes[index];
    RunLock lock(folder_ / outcome.id.name());
    const double patience = tried < count ? 0 : 1;
    if (lock.acquire(patience, patience) != RunLock::Obstacle::kNone) {
      waiting.push_back(index);
      continue;
    }
    try {
      outcome.result =
          obtain(configurations[index], lock,
                 fmt::format("[{}/{}] {}", count - waiting.size(), count, outcome.id.name()));
    } catch (const RunError& error) {
      if (stop_requested()) throw;  // It must not pass for a stop with a checkpoint.
      outcome.failure = error.what();
      notice(fmt::format("{} failed: {}", outcome.id.name(), outcome.failure));
    }
  }
  return outcomes;
}

Result Sweep::obtain(const Configuration& configuration, const RunLock& lock,
                     const std::string& label) const {
  const fs::path& place = lock.folder();
  if (fresh_ || !is_current(runner_, configuration, place)) {
    move_run_aside(place, free_name(folder_ / kSupersededFolder / place.filename()));
  }
  const Stopwatch watch;
  const bool reused = fs::exists(place / kResultFile) && Result::read(place).is_complete();
  Result result = reused ? Result::read(place) : runner_.run(configuration, lock, false);
  result.reused = reused;
  if (!result.is_complete()) {
    throw Stopped(
        fmt::format("stopped in {} with a checkpoint; the same command continues", place.string()));
  }
  // Nothing extends a sweep's run, and its checkpoints are by far its largest files.
  remove_checkpoints(place);
  forget_failure(place);
  if (!runner_.limits().quiet) {
    notice(fmt::format("{}: {}", label, reused ? "reused" : duration_text(watch.seconds())));
  }
  return result;
}

}  // namespace mhdbench
