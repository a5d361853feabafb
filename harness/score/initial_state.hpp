#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// The initial state of a case on the whole grid, in this process alone and without a solver.
/// MPI must be initialised.
class InitialState {
 public:
  /// Throws InputError if the case's parameters are invalid or the grid too large for memory.
  explicit InitialState(const Configuration& configuration);

  [[nodiscard]] const Case& subject() const { return *subject_; }
  [[nodiscard]] Solution& solution() { return solution_; }

 private:
  std::unique_ptr<Case> subject_;
  Block block_;
  Solution solution_;
};

}  // namespace mhdbench
