#include "harness/report/hardware.hpp"

#include <algorithm>
#include <map>

namespace mhdbench {

std::string hardware_of(const Result& run) {
  return run.provenance.cpu + " with " + run.provenance.vector_target;
}

UsualHardware::UsualHardware(const std::vector<const Result*>& runs) {
  std::vector<std::string> kinds;
  std::map<std::string, int> counts;
  for (const Result* run : runs) {
    if (!run->is_scored()) ++counts[kinds.emplace_back(hardware_of(*run))];
  }
  if (kinds.empty()) return;
  name_ =
      *std::ranges::max_element(kinds, {}, [&](const std::string& kind) { return counts[kind]; });
}

}  // namespace mhdbench
