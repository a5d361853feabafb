#pragma once

#include <filesystem>

#include "harness/run/meter.hpp"
#include "harness/run/recorder.hpp"

namespace mhdbench {

/// Writes the checkpoints of a run, including the state of its recorder and its meter, and resumes
/// from them. The functions that are not const are collective.
class Checkpoints {
 public:
  Checkpoints(const Configuration& configuration, Simulation& simulation, Recorder& recorder,
              Meter& meter, std::filesystem::path folder);

  /// Continues from the newest intact checkpoint, if the folder has one. With `quiet`, it prints a
  /// notice only if it had to skip a damaged one.
  void resume(bool quiet);

  /// Whether a checkpoint is due, by the step count or by this rank's clock.
  [[nodiscard]] bool is_one_due() const;
  /// Writes a checkpoint, and brings the series files up to date.
  void write();
  /// Writes the checkpoint from which a finished run can be extended, unless checkpoints are off.
  /// The result is valid without it, so a failure to write gives only a warning.
  void write_final();

  /// Estimates the time to write a checkpoint: that of the last one, or of a slow disk if that is
  /// longer.
  [[nodiscard]] double seconds_to_write() const;
  /// The ids of all builds that took part in the run, joined by '+'.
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
