#pragma once

#include "cases/configuration.hpp"
#include "harness/results/result.hpp"
#include "harness/results/run_lock.hpp"
#include "harness/sweep/declarations.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"

namespace mhdbench {

/// Whether a run is part of a sweep, and whether it shares the machine.
enum class Occasion : std::uint8_t {
  kSingle,      ///< It is no part of a sweep.
  kInTurn,      ///< It is part of a sweep, and has the machine to itself.
  kTimed,       ///< Like kInTurn, and the time of its whole command is recorded.
  kSideBySide,  ///< Other runs of its sweep go on meanwhile, so its times are rough.
};

/// A valid run needs more memory than there is.
class TooLarge : public InputError {
 public:
  using InputError::InputError;
};

/// Makes the runs of a sweep or a suite, with our solver or with another code.
class Runner {
 public:
  /// What the command line allows all its runs together.
  struct Limits {
    int ranks = 0;        ///< 0 to choose for each run.
    int jobs = 0;         ///< The runs at a time; 0 for the runner's default.
    double max_wall = 0;  ///< In seconds from now, or 0.
    bool quiet = false;
  };

  explicit Runner(Limits limits) : limits_(limits) {}
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  virtual ~Runner() = default;

  /// The schemes that it can run. Another code's schemes are named CODE/SCHEME.
  [[nodiscard]] virtual std::span<const Scheme> schemes() const = 0;
  /// The program and the machine. The key "build" changes whenever the results might.
  [[nodiscard]] virtual Provenance provenance() const = 0;
  [[nodiscard]] virtual Declarations declarations() const { return {}; }
  /// The "config" of the result.
  [[nodiscard]] virtual Json config_of(const Configuration& configuration) const = 0;
  /// The shell command that repeats a run.
  [[nodiscard]] virtual std::string command_for(const RunId& id) const { return id.command(); }

  /// Why it cannot make this kind of run; empty if it can.
  [[nodiscard]] virtual std::string obstacle_to(const Configuration& /*configuration*/) const {
    return {};
  }
  /// Throws InputError if the run is invalid, or does not fit the ranks or the memory. A run that
  /// is single must use all ranks that mpirun gave.
  virtual void check(const Configuration& configuration, Occasion occasion) const = 0;
  [[nodiscard]] virtual int ranks_for(const Configuration& configuration,
                                      Occasion occasion) const = 0;
  /// How many runs go side by side.
  [[nodiscard]] virtual int jobs() const { return std::max(limits_.jobs, 1); }
  /// Whether a run is small enough to go side by side with others.
  [[nodiscard]] virtual bool may_share(const Configuration& /*configuration*/) const {
    return true;
  }

  /// Makes or continues a run in the locked folder. Throws RunError if it fails.
  [[nodiscard]] virtual Result run(const Configuration& configuration, const RunLock& lock,
                                   Occasion occasion) const = 0;

  [[nodiscard]] const Limits& limits() const { return limits_; }
  [[nodiscard]] bool out_of_time() const {
    return stop_requested() || (limits_.max_wall > 0 && clock_.seconds() >= limits_.max_wall);
  }
  /// 0 for no limit.
  [[nodiscard]] double seconds_left() const {
    constexpr double kMoment = 1e-3;
    return limits_.max_wall > 0 ? std::max(limits_.max_wall - clock_.seconds(), kMoment) : 0;
  }

 private:
  Limits limits_;
  Stopwatch clock_;
};

}  // namespace mhdbench
