#pragma once

#include "harness/foreign/foreign_state.hpp"
#include "harness/results/record.hpp"
#include "harness/score/case_state.hpp"

namespace mhdbench {

struct Score {
  Record record;  ///< Its scheme is that of the configuration, and its cost is empty.
  /// Warnings that the state may be of another problem, or that the score may say little.
  std::vector<std::string> doubts;
  std::map<std::string, Series> views;  ///< Slice, profile and error map, by file name.

  /// Writes the views, and the result with their checksum.
  void write(const std::filesystem::path& folder) const;
};

/// Measures another code's final state, which then replaces the initial one in `start`. A drift in
/// one of the `unconserved` totals, such as "energy", gives no warning. Throws InputError if the
/// state is unphysical, or is not of that problem at its end time.
Score score(CaseState& start, const ForeignState& state, const std::string& file_name,
            const std::vector<std::string>& unconserved = {});

}  // namespace mhdbench
