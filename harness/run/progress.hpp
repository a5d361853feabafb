#pragma once

#include <chrono>
#include <cstdint>
#include <string>

namespace mhdbench {

class Stopwatch {
 public:
  [[nodiscard]] double seconds() const {
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count();
  }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// Such as "42 s", "3 min 20 s" or "5 h 07 min".
std::string duration_text(double seconds);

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

/// A line on standard error, after the program's name.
void notice(std::string_view message);

}  // namespace mhdbench
