#pragma once

#include "harness/cli/command.hpp"
#include "harness/sweep/sweep.hpp"
#include "harness/verify/reference.hpp"

/// Groups of options that several commands take.
namespace mhdbench {

/// Workers inherit the choice of --vector through this variable.
inline constexpr const char* kVectorVariable = "MHDBENCH_VECTOR";

/// Reads a duration such as 90s or 2h, and returns it in seconds.
double read_duration(const Json& option);

/// The options that choose the runner and its resources.
struct LaunchOptions {
  Runner::Limits limits;
  std::filesystem::path code;  ///< Empty for our solver.
  bool names_device = false;

  void declare(OptionList& options);
  void declare_code(OptionList& options);
  void declare_jobs(OptionList& options);
  [[nodiscard]] std::unique_ptr<Runner> runner(const Context& context) const;
};

struct OutOption {
  std::filesystem::path given;

  void declare(OptionList& options,
               const std::string& help = "Where to write; by default a folder under out/");
  /// Returns the folder that --out names, or else out/NAME.
  [[nodiscard]] std::filesystem::path folder(const std::string& name) const;
};

struct ReferenceOption {
  std::filesystem::path given;

  void declare(OptionList& options);
  /// Returns the folder that --reference names, or else the one that came with the program.
  [[nodiscard]] std::filesystem::path folder(const Context& context) const;
  /// Returns the folders in which suites are looked up by name, that of --reference first.
  [[nodiscard]] std::vector<std::filesystem::path> suite_folders(const Context& context) const;
  /// Reads the paper's values, to show beside ours. If they cannot be read, prints a notice and
  /// returns none.
  [[nodiscard]] Reference paper_if_any(const Context& context) const;
};

}  // namespace mhdbench
