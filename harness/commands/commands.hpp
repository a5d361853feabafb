#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "harness/exit_code.hpp"
#include "harness/output/table.hpp"
#include "harness/sweep/sweep.hpp"
#include "harness/verify/reference.hpp"

namespace mhdbench {

/// The command line, as text. Empty means not given.
struct Options {
  std::string subject;  ///< The case, suite or folder.
  std::string second_folder;
  std::string file;
  std::string name;
  std::string core_seconds;
  std::string schemes;
  std::string sizes;
  std::vector<std::string> settings;
  std::string config;
  std::string ranks;
  std::string out;
  std::string max_wall;
  std::string vector;
  std::string reference;
  std::string junit;
  std::string cases;
  std::string max_n;
  std::string shard;
  std::string reason;
  std::string repeats;
  std::string precision_sizes;
  std::string tolerance;
  std::string time_tolerance;
  bool json = false;
  bool quiet = false;
  bool overwrite = false;
  bool fresh = false;
  bool dry_run = false;
  bool timing = false;
};

struct Context {
  const Options& options;
  const Launcher& launcher;
  std::filesystem::path reference_hint;

  /// --reference, or the folder that came with the program.
  [[nodiscard]] std::filesystem::path reference_folder() const;
  /// Where suites are looked up by name: under --reference first.
  [[nodiscard]] std::vector<std::filesystem::path> suite_folders() const;
  /// The paper's values, for showing beside ours. With a notice, none if they cannot be read.
  [[nodiscard]] Reference paper_if_any() const;
  /// --out, or out/NAME.
  [[nodiscard]] std::filesystem::path output_folder(const std::string& name) const;

  /// Prints the tables and then `closing`; with --json, `document` with the tables added.
  void show(const std::vector<Table>& tables, Json document, const std::string& closing = {}) const;
};

/// An option's value, which will name the option in any complaint.
Json option_value(const std::string& name, const std::string& text);

/// The --set options as one object.
Json assignments(const Options& options);

/// The config file with the command line on top of it, as one flat object.
Json merged_request(const Options& options);

/// Every combination of the request's schemes and sizes.
std::vector<Configuration> configurations_of(const Json& request);

/// The results of a sweep, for --json. A run that failed has its "error" instead.
Json outcomes_json(const std::vector<Outcome>& outcomes);
bool any_failed(const std::vector<Outcome>& outcomes);

/// Takes back the verdict that an earlier `verify` left where this one will put its own. It comes
/// before anything that can fail, so that no error leaves a pass behind.
void withdraw_verdict(const Options& options);

ExitCode list_command(const Context& context);
ExitCode run_command(const Context& context);
ExitCode resume_command(const Context& context);
ExitCode converge_command(const Context& context);
ExitCode cost_command(const Context& context);
ExitCode verify_command(const Context& context);
ExitCode accept_command(const Context& context);
ExitCode compare_command(const Context& context);
ExitCode report_command(const Context& context);
ExitCode export_command(const Context& context);
ExitCode score_command(const Context& context);

}  // namespace mhdbench
