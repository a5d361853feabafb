#pragma once

#include <filesystem>

#include "harness/run/meter.hpp"
#include "harness/run/recorder.hpp"

namespace mhdbench {

/// Writes the checkpoints of a run, with what its recorder and its meter know, and goes on from
/// them. The functions that are not const are collective.
class Checkpoints {
 public:
  Checkpoints(const Configuration& configuration, Simulation& simulation, Recorder& recorder,
              Meter& meter, std::filesystem::path folder);

  /// Continues from the newest one that is whole, if the folder has any. With `quiet`, it says so
  /// only if another was damaged.
  void resume(bool quiet);

  /// By the steps, or by this rank's clock.
  [[nodiscard]] bool is_one_due() const;
  /// Also brings the files of the series up to date.
  void write();
  /// The one from which a finished run can be extended, unless checkpoints are off. The result
  /// stands without it, so a disk too full for it draws just a warning.
  void write_final();

  /// As long as the last one took, or as a slow disk would take.
  [[nodiscard]] double seconds_to_write() const;
  /// All that took part in the run, joined by '+'.
  [[nodiscard]] const std::string& builds() const { return builds_; }

 private:
  void save_state();
  void restore(const std::filesystem::path& path, const Json& notes);

  const Configuration& configuration_;
  Simulation& simulation_;
  Recorder& recorder_;
  Meter& meter_;
  std::filesystem::path folder_;
  std::int64_t steps_between_;
  double seconds_between_;
  std::string builds_;
  std::int64_t saved_step_ = -1;
  double last_duration_ = 0;
  Stopwatch since_last_;
};

}  // namespace mhdbench
