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

/// A suite, the runs that the command line selects from it, each once, and who makes them.
class Selection {
 public:
  /// Throws InputError if the filters leave no check that could run.
  Selection(const SuiteOptions& options, const Context& context, bool timing);

  /// Reads the references that the selected runs are checked against. A missing regression file
  /// is an InputError, unless its values are optional or about to be `recorded`.
  [[nodiscard]] References references(bool recorded) const;
  [[nodiscard]] std::vector<Outcome> run() const;
  /// The sweep of `runs`.
  [[nodiscard]] Sweep sweep() const;
  /// Judges the outcomes. Of another code's runs, only those with a failed check keep their fields.
  [[nodiscard]] std::vector<Finding> conclude(const std::vector<Outcome>& outcomes,
                                              const References& references) const;

  std::unique_ptr<Runner> runner;
  /// Another code's values belong with that code, so by default it is reference/ beside its file.
  std::filesystem::path reference_folder;
  Suite suite;
  std::filesystem::path folder;
  std::vector<Configuration> runs;
  /// The runs of timing checks. They are never reused, since times compare only within one sitting.
  std::vector<Configuration> timed_runs;

 private:
  [[nodiscard]] bool contains(const Configuration& run) const;
  void require_a_check() const;

  std::set<std::string> chosen_;  ///< For each of the runs, a text that no other run has.
  bool fresh_;
  bool timing_;
};

}  // namespace mhdbench
