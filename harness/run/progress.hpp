#pragma once

#include <cstdint>
#include <string>

#include "harness/system/stopwatch.hpp"

namespace mhdbench {

enum class ProgressStyle : std::uint8_t { kNone, kLines, kBar };

/// Shows on standard error how far a run has come: a bar on a terminal, a line now and then in a
/// log.
class Progress {
 public:
  Progress(std::string label, ProgressStyle style) : label_(std::move(label)), style_(style) {}
  ~Progress();
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;

  void update(std::int64_t steps, std::int64_t steps_left, double time, double seconds_left);

 private:
  std::string label_;
  ProgressStyle style_;
  Stopwatch clock_;
  double shown_at_ = 0;
};

}  // namespace mhdbench
