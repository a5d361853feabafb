#include "harness/output/messages.hpp"

#include <fmt/format.h>

#include <cmath>
#include <iostream>

namespace mhdbench {

std::string duration_text(double seconds) {
  if (seconds < 9.95) return fmt::format("{:.1f} s", seconds);
  const long long whole = std::llround(seconds);
  if (whole < 60) return fmt::format("{} s", whole);
  if (whole < 3600) return fmt::format("{} min {:02} s", whole / 60, whole % 60);
  return fmt::format("{} h {:02} min", whole / 3600, whole % 3600 / 60);
}

void notice(std::string_view message) { std::cerr << fmt::format("mhdbench: {}\n", message); }

}  // namespace mhdbench
