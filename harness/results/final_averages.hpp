#pragma once

#include "harness/results/result.hpp"

namespace mhdbench {

/// The stored variables of a run's final state, as averages over cells or faces.
class FinalAverages {
 public:
  /// Reads the last snapshot of our own run, or the final.h5 of another code's. Point values become
  /// averages at order 12, which needs a `periodic` box. Throws InputError with the reason if the
  /// averages are not to be had.
  FinalAverages(const Result& run, bool periodic);

  /// The exact averages on a grid whose sizes divide ours: each variable in turn, with x fastest.
  [[nodiscard]] std::vector<double> on(const Index3& cells) const;

 private:
  struct Variable {
    std::vector<double> values;
    std::optional<Axis> normal;  ///< Of the faces on which it lies, if it does.
  };

  Grid grid_;
  std::vector<Variable> variables_;
};

/// Removes the large files of another code's run, but for the one that FinalAverages reads.
void keep_only_final_state(const std::filesystem::path& folder);

}  // namespace mhdbench
