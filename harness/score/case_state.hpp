#pragma once

#include <filesystem>

#include "cases/configuration.hpp"

namespace mhdbench {

/// The state of a case on the whole grid, in this process alone and without a solver.
/// MPI must be initialised.
class CaseState {
 public:
  /// Throws InputError if the case's parameters are invalid, the grid too large for memory, or
  /// `time` is not 0 and the case has no exact solution.
  explicit CaseState(Configuration configuration, double time = 0);

  [[nodiscard]] const Configuration& configuration() const { return configuration_; }
  [[nodiscard]] const Case& subject() const { return *subject_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] Solution& solution() { return solution_; }

  /// As a snapshot that names the problem, with exact cell averages of b where they are known.
  void write(const std::filesystem::path& path) const;

 private:
  Configuration configuration_;
  double time_;
  std::unique_ptr<Case> subject_;
  Block block_;
  Solution solution_;
};

}  // namespace mhdbench
