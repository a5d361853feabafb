#pragma once

#include <optional>
#include <string>

#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Notes the first unphysical value that a rank meets, and lets all ranks stop on it together. The
/// ranks communicate only once a step, yet name the same fault for any decomposition.
class FaultWatch {
 public:
  /// Call after every Solution::complete(), with its result.
  void note(bool physical, const Solution& solution, double time);

  /// Throws UnphysicalState on every rank if any has noted a fault. Collective.
  void raise(const Communicator& ranks) const;

  /// Forgets the faults, and returns whether any rank had noted one. Collective.
  bool withdraw(const Communicator& ranks);

 private:
  struct Fault {
    std::int64_t check;
    Index cell;
    std::string message;
  };

  std::int64_t checks_ = 0;
  std::optional<Fault> first_;
};

}  // namespace mhdbench
