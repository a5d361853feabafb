#pragma once

#include "harness/commands/commands.hpp"
#include "harness/verify/judge.hpp"

namespace mhdbench {

inline constexpr const char* kDefaultSuite = "quick";

/// A suite, and the runs that the command line selects from it, each once.
struct Selection {
  Suite suite;
  std::vector<Configuration> runs;
  /// Those of timing checks. They are never reused, since times compare only within one sitting.
  std::vector<Configuration> timed_runs;

  /// Throws InputError if the filters leave no check that could run.
  static Selection of(const Context& context);

  /// Reads the references that the selected runs are checked against. A missing regression file
  /// is an InputError, unless its values are about to be `recorded`.
  [[nodiscard]] References references(const Context& context, bool recorded) const;

  [[nodiscard]] std::vector<Outcome> run(const Context& context,
                                         const std::filesystem::path& folder) const;
  [[nodiscard]] std::filesystem::path folder(const Context& context) const {
    return context.output_folder("verify-" + suite.name);
  }
};

}  // namespace mhdbench
