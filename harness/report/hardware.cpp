#include "harness/report/hardware.hpp"

#include <algorithm>

namespace mhdbench {

std::string hardware_of(const Result& run) {
  return run.provenance("cpu") + " with " + run.provenance("vector_target");
}

bool on_unusual_hardware(const Result& run, const std::vector<const Result*>& runs) {
  std::vector<std::string> kinds;
  for (const Result* other : runs) {
    if (!other->is_scored()) kinds.push_back(hardware_of(*other));
  }
  if (run.is_scored() || kinds.empty()) return false;
  const auto count = [&](const std::string& kind) { return std::ranges::count(kinds, kind); };
  return hardware_of(run) != *std::ranges::max_element(kinds, {}, count);
}

}  // namespace mhdbench
