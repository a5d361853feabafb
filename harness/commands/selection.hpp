#pragma once

#include <set>

#include "harness/commands/shared_options.hpp"
#include "harness/verify/judge.hpp"

namespace mhdbench {

/// The options that `verify` and `accept` share.
struct SuiteOptions {
  std::string suite = "quick";
  std::optional<Json> cases;
  std::optional<Json> schemes;
  Index max_n = std::numeric_limits<Index>::max();
  LaunchOptions launch;
  OutOption out;
  ReferenceOption reference;
  bool fresh = false;

  void declare(OptionList& options);
};

/// A suite, the distinct runs that the command line selects from it, and the runner that makes
/// them.
class Selection {
 public:
  /// Throws InputError if the filters leave no check that could run.
  Selection(const SuiteOptions& options, const Context& context, bool timing);

  /// Reads the references that the selected runs are checked against. A missing regression file
  /// is an InputError, unless its values are optional or about to be `recorded`.
  [[nodiscard]] References references(bool recorded) const;
  [[nodiscard]] std::vector<Outcome> run() const;
  /// Returns the sweep that makes `runs`.
  [[nodiscard]] Sweep sweep() const;
  /// Judges the outcomes. For another code, it also deletes the field files of runs that failed no
  /// check.
  [[nodiscard]] std::vector<Finding> conclude(const std::vector<Outcome>& outcomes,
                                              const References& references) const;

  std::unique_ptr<Runner> runner;
  /// For another code, this is by default reference/ beside the code file, since its recorded
  /// values belong with it.
  std::filesystem::path reference_folder;
  Suite suite;
  std::filesystem::path folder;
  std::vector<Configuration> runs;
  /// The runs of timing checks. They are never reused, since times are comparable only if they are
  /// measured together.
  std::vector<Configuration> timed_runs;

 private:
  [[nodiscard]] bool contains(const Configuration& run) const;
  void require_a_check() const;

  std::set<std::string> chosen_;  ///< A unique key for each selected run.
  bool fresh_;
  bool timing_;
};

}  // namespace mhdbench
