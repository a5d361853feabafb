#include "harness/sweep/sweep.hpp"

#include <fmt/format.h>

#include <deque>
#include <map>
#include <set>

#include "harness/exit_code.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/ordering.hpp"
#include "harness/results/run_folder.hpp"
#include "harness/system/job_pool.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// Whether what the folder holds was begun by this build for this configuration. Our results
/// are the same on any ranks, but another code's need not be.
bool is_current(const Runner& runner, const Configuration& configuration, const fs::path& place,
                bool timed) {
  try {
    const std::string config = runner.config_of(configuration).dump();
    const std::string build = runner.provenance().build;
    if (fs::exists(place / kResultFile)) {
      const Result result = Result::read(place);
      // An unfinished run has gone on writing its data files.
      const bool sound = result.is_complete() ? result.is_intact() : !result.is_altered();
      const bool same_ranks =
          !result.is_scored() ||
          result.cost.ranks == runner.ranks_for(configuration, Occasion::kInTurn);
      return sound && same_ranks && !(timed && result.ran_beside_others()) &&
             result.document["config"].dump() == config && result.provenance.build == build;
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

/// The runs of one occasion. A job makes a run and leaves its result in the folder. Its reply is a
/// letter for the ending, and then a message.
class Sweep::Batch {
 public:
  Batch(const Sweep& sweep, Occasion occasion, const std::vector<Configuration>& configurations,
        std::vector<Outcome>& outcomes)
      : sweep_(sweep), occasion_(occasion), configurations_(configurations), outcomes_(outcomes) {}

  /// `waiting` holds places in the configurations. `done` counts towards `total`.
  void make(std::deque<std::size_t> waiting, std::size_t& done, std::size_t total) {
    const Runner& runner = sweep_.runner_;
    JobPool pool(occasion_ == Occasion::kSideBySide ? runner.jobs() : 1,
                 [this](const std::string& request) { return reply_to(request); });
    std::set<std::size_t> found_busy;
    std::optional<std::string> last_word;  // The first reply that ends the sweep.
    while (pool.busy() > 0 || (!last_word && !waiting.empty())) {
      if (!last_word && !waiting.empty() && pool.has_room() && !runner.out_of_time()) {
        const std::size_t next = waiting.front();
        waiting.pop_front();
        pool.submit(fmt::format("{} {}", next, found_busy.count(next)));
        continue;
      }
      if (pool.busy() == 0) throw Stopped("stopped between two runs; the same command continues");
      const auto [request, answer] = pool.wait();
      const std::size_t index = std::stoul(request);
      const std::string reply = answer.value_or(said(kFailed, "the job that made it died"));
      if (reply.front() == kBusy) {
        found_busy.insert(index);
        waiting.push_back(index);
      } else if (reply.front() == kMade || reply.front() == kReused || reply.front() == kFailed) {
        record(outcomes_[index], reply, fmt::format("[{}/{}]", ++done, total));
      } else if (!last_word) {
        last_word = reply;
      }
    }
    if (!last_word) return;
    if (last_word->front() == kHalted) throw Stopped(last_word->substr(1));
    if (last_word->front() == kRefused) throw InputError(last_word->substr(1));
    throw RunError(last_word->substr(1));
  }

 private:
  enum Ending : char { kMade = 'a', kReused, kFailed, kBusy, kHalted, kRefused, kBroken };

  static std::string said(Ending ending, const std::string& message = {}) {
    return static_cast<char>(ending) + message;
  }

  void record(Outcome& outcome, const std::string& reply, const std::string& count) const {
    if (reply.front() == kFailed) {
      outcome.failure = reply.substr(1);
      notice(fmt::format("{} failed: {}", outcome.id.name(), outcome.failure));
      return;
    }
    outcome.result = Result::from(Json::parse(reply.substr(reply.find('{')), "a result"));
    outcome.result->folder = sweep_.folder_ / outcome.id.name();
    outcome.result->reused = reply.front() == kReused;
    if (!sweep_.runner_.limits().quiet) {
      notice(
          fmt::format("{} {}: {}", count, outcome.id.name(), reply.substr(1, reply.find('{') - 1)));
    }
  }

  /// A request is the place of a run, and the seconds to wait for its folder.
  [[nodiscard]] std::string reply_to(const std::string& request) const {
    try {
      const std::size_t index = std::stoul(request);
      const double patience = request.back() - '0';
      RunLock lock(sweep_.folder_ / outcomes_[index].id.name());
      if (lock.acquire(patience, patience) != RunLock::Obstacle::kNone) return said(kBusy);
      try {
        return obtain(configurations_[index], lock);
      } catch (const RunError& error) {
        if (stop_requested()) throw;  // It must not pass for a stop with a checkpoint.
        return said(kFailed, error.what());
      }
    } catch (const Stopped& error) {
      return said(kHalted, error.what());
    } catch (const InputError& error) {
      return said(kRefused, error.what());
    } catch (const std::exception& error) {
      return said(kBroken, error.what());
    }
  }

  /// The reply holds the result, since another command may replace it once the folder is free.
  [[nodiscard]] std::string obtain(const Configuration& configuration, const RunLock& lock) const {
    const Runner& runner = sweep_.runner_;
    const fs::path& place = lock.folder();
    if (sweep_.rules_.fresh || !is_current(runner, configuration, place, sweep_.rules_.timed)) {
      move_run_aside(place, free_name(sweep_.folder_ / kSupersededFolder / place.filename()));
    }
    const Stopwatch watch;
    const bool reused = fs::exists(place / kResultFile) && Result::read(place).is_complete();
    const Result result = reused ? Result::read(place) : runner.run(configuration, lock, occasion_);
    if (!result.is_complete()) {
      throw Stopped(fmt::format("stopped in {} with a checkpoint; the same command continues",
                                place.string()));
    }
    // Nothing extends a sweep's run, and these are by far its largest files.
    remove_checkpoints(place);
    if (!sweep_.rules_.keeps_fields) remove_fields(place);
    forget_failure(place);
    return (reused ? said(kReused, "reused") : said(kMade, duration_text(watch.seconds()))) +
           result.document.dump();
  }

  const Sweep& sweep_;
  Occasion occasion_;
  const std::vector<Configuration>& configurations_;
  std::vector<Outcome>& outcomes_;
};

/// A run with a limit on its steps is there to be timed.
std::vector<Occasion> Sweep::occasions(const std::vector<Configuration>& configurations) const {
  const auto may_share = [&](const Configuration& run) {
    return !rules_.timed && runner_.jobs() > 1 && runner_.may_share(run) &&
           (!run.parameters.has("max_steps") || run.parameters.integer("max_steps") == 0);
  };
  const bool several = std::ranges::count_if(configurations, may_share) > 1;
  const Occasion alone = rules_.timed ? Occasion::kTimed : Occasion::kInTurn;
  std::vector<Occasion> all;
  all.reserve(configurations.size());
  for (const Configuration& run : configurations)
    all.push_back(several && may_share(run) ? Occasion::kSideBySide : alone);
  return all;
}

std::vector<Outcome> Sweep::run(const std::vector<Configuration>& configurations) const {
  const std::vector<Occasion> occasion_of = occasions(configurations);
  std::vector<Outcome> outcomes;
  std::map<Occasion, std::deque<std::size_t>> waiting;
  std::size_t total = 0;
  for (std::size_t i = 0; i < configurations.size(); ++i) {
    outcomes.push_back(planned_outcome(runner_, configurations[i]));
    if (!outcomes.back().obstacle.empty()) continue;
    runner_.check(configurations[i], occasion_of[i]);
    waiting[occasion_of[i]].push_back(i);
    ++total;
  }
  create_folder(folder_);
  for (const fs::path& folder : {folder_, folder_ / "tables"}) clear_abandoned_writes(folder);

  // The longest come first, so that none is left to run alone at the end.
  sort_stably(waiting[Occasion::kSideBySide], std::greater{}, [&](std::size_t i) {
    const Index3& cells = configurations[i].cells;
    return static_cast<double>(product(cells) * std::ranges::max(cells)) *
           configurations[i].parameters.real("t_end");
  });
  // The jobs are forked before a run in this process could start MPI.
  std::size_t done = 0;
  for (const Occasion occasion : {Occasion::kSideBySide, Occasion::kInTurn, Occasion::kTimed})
    Batch(*this, occasion, configurations, outcomes).make(waiting[occasion], done, total);
  return outcomes;
}

}  // namespace mhdbench
