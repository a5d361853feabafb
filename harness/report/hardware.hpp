#pragma once

#include <string>
#include <vector>

#include "harness/results/result.hpp"

/// Times from different hardware cannot be compared.
namespace mhdbench {

/// The processor and the vector target that made a run.
std::string hardware_of(const Result& run);

/// The hardware that made most of some runs; in a tie, the first. Of another code's run, at most
/// the processor is known, which counts only where none is ours.
class UsualHardware {
 public:
  explicit UsualHardware(const std::vector<const Result*>& runs);

  [[nodiscard]] bool differs_for(const Result& run) const;

 private:
  const Result* usual_ = nullptr;
};

}  // namespace mhdbench
