#pragma once

#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"

namespace mhdbench {

/// What `compare` does with two builds of mhdbench, or with two code files.
struct SpeedGate {
  RequestOptions request;
  OutOption out;
  std::optional<int> most_pairs;

  void declare(OptionList& options);
  [[nodiscard]] bool has_options() const;

  /// Makes one run with each in turns, and judges the second's processor time against the first's.
  [[nodiscard]] ExitCode run(const Context& context,
                             const std::array<std::filesystem::path, 2>& sides,
                             double tolerance) const;
};

}  // namespace mhdbench
