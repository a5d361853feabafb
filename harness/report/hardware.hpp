#pragma once

#include <string>
#include <vector>

#include "harness/results/result.hpp"

/// Times from different hardware cannot be compared.
namespace mhdbench {

/// The processor and the vector target that made a run.
std::string hardware_of(const Result& run);

/// Whether two runs had the same hardware and the same number of ranks.
bool on_like_hardware(const Result& first, const Result& second);

/// The hardware that made most of the runs; in a tie, the first. Another code's run names at most
/// its processor, so such runs decide only if no run is ours.
class UsualHardware {
 public:
  explicit UsualHardware(const std::vector<const Result*>& runs);

  [[nodiscard]] bool differs_for(const Result& run) const;

 private:
  const Result* usual_ = nullptr;
};

}  // namespace mhdbench
