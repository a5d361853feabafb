#pragma once

#include "harness/cli/command.hpp"
#include "harness/sweep/sweep.hpp"
#include "harness/verify/reference.hpp"

/// Groups of options that several commands take.
namespace mhdbench {

/// Workers inherit the choice of --vector through this variable.
inline constexpr const char* kVectorVariable = "MHDBENCH_VECTOR";

/// In seconds.
double read_duration(const Json& option);

/// Who makes the runs, and with what.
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
  /// --out, or out/NAME.
  [[nodiscard]] std::filesystem::path folder(const std::string& name) const;
};

struct ReferenceOption {
  std::filesystem::path given;

  void declare(OptionList& options);
  /// --reference, or the folder that came with the program.
  [[nodiscard]] std::filesystem::path folder(const Context& context) const;
  /// Where suites are looked up by name: under --reference first.
  [[nodiscard]] std::vector<std::filesystem::path> suite_folders(const Context& context) const;
  /// The paper's values, for showing beside ours. With a notice, none if they cannot be read.
  [[nodiscard]] Reference paper_if_any(const Context& context) const;
};

}  // namespace mhdbench
