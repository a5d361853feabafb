#pragma once

#include <string>
#include <vector>

#include "harness/results/result.hpp"

/// Times from different hardware cannot be compared.
namespace mhdbench {

/// The processor and the vector target that made a run.
std::string hardware_of(const Result& run);

/// The hardware that made most of some runs; in a tie, the first. Other codes' runs do not count,
/// since their hardware is unknown.
class UsualHardware {
 public:
  explicit UsualHardware(const std::vector<const Result*>& runs);

  [[nodiscard]] bool differs_for(const Result& run) const {
    return !run.is_scored() && hardware_of(run) != name_;
  }

 private:
  std::string name_;
};

}  // namespace mhdbench
