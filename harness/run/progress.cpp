#include "harness/run/progress.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "harness/output/messages.hpp"

namespace mhdbench {
namespace {

constexpr std::string_view kClearLine = "\r\033[K";

}  // namespace

Progress::~Progress() {
  if (style_ == ProgressStyle::kBar && shown_at_ > 0) std::cerr << kClearLine;
}

void Progress::update(std::int64_t steps, std::int64_t steps_left, double time,
                      double seconds_left) {
  // In a log the pauses grow with the run, from 2 seconds to 10 minutes.
  const double pause = style_ == ProgressStyle::kBar ? 0.1 : std::clamp(shown_at_, 2.0, 600.0);
  if (style_ == ProgressStyle::kNone || clock_.seconds() < shown_at_ + pause) return;
  shown_at_ = clock_.seconds();
  const double fraction = static_cast<double>(steps) / static_cast<double>(steps + steps_left);
  const std::string state = fmt::format("{:3.0f}%  t = {:.4g}, {} left", 100 * fraction, time,
                                        duration_text(seconds_left));
  if (style_ == ProgressStyle::kLines) {
    std::cerr << fmt::format("{}: {} (step {} of {})\n", label_, state, steps, steps + steps_left);
    return;
  }
  constexpr int kWidth = 16;
  const std::string bar(static_cast<std::size_t>(kWidth * fraction), '#');
  std::cerr << fmt::format("{}{:.22} [{:<{}}] {}", kClearLine, label_, bar, kWidth, state);
}

}  // namespace mhdbench
