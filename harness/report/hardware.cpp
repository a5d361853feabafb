#include "harness/report/hardware.hpp"

#include <algorithm>
#include <map>

#include "harness/results/provenance.hpp"

namespace mhdbench {

std::string hardware_of(const Result& run) {
  const Provenance& made = run.provenance;
  if (!made.gpu().empty()) return made.gpu();
  return made.cpu + (run.is_scored() ? "" : " with " + made.vector_target);
}

bool on_like_hardware(const Result& first, const Result& second) {
  return first.cost.ranks == second.cost.ranks && hardware_of(first) == hardware_of(second);
}

UsualHardware::UsualHardware(const std::vector<const Result*>& runs) {
  std::map<std::string, int> counts;
  for (const Result* run : runs) ++counts[hardware_of(*run)];
  if (runs.empty()) return;
  usual_ = *std::ranges::max_element(runs, {}, [&](const Result* run) {
    return std::tuple{run->provenance.gpu().empty(), !run->is_scored(),
                      run->provenance.cpu != kUnknownOfAnotherCode, counts[hardware_of(*run)]};
  });
}

bool UsualHardware::differs_for(const Result& run) const {
  const std::string& processor = run.provenance.cpu;
  if (!run.is_scored()) return hardware_of(run) != hardware_of(*usual_);
  return processor != kUnknownOfAnotherCode && processor != usual_->provenance.cpu;
}

}  // namespace mhdbench
