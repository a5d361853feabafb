#pragma once

#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"

namespace mhdbench {

/// The part of `compare` that compares the speed of two builds of mhdbench, or of two code files.
struct SpeedGate {
  RequestOptions request;
  OutOption out;
  std::optional<int> most_pairs;

  void declare(OptionList& options);
  [[nodiscard]] bool has_options() const;

  /// Repeats one run with each side in turn, and judges the second side's processor time against
  /// the first's.
  [[nodiscard]] ExitCode run(const Context& context,
                             const std::array<std::filesystem::path, 2>& sides,
                             double tolerance) const;
};

}  // namespace mhdbench
