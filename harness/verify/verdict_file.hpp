#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// The verdict of `verify` on one code, as verdict.json holds it. The folder verdicts/ beside that
/// file keeps the latest verdict for each code and suite, so that codes may share a folder.
struct VerdictFile {
  std::string suite;
  std::string code_file;  ///< An absolute path; empty for our solver.
  std::string build;
  std::vector<std::string> diagnosis;
  std::vector<Finding> findings;
  std::filesystem::path folder;  ///< The folder of the suite's runs.

  /// Throws InputError if the file is not a verdict.
  static VerdictFile read(const std::filesystem::path& file);
  /// Reads each verdict.json that read_folder() lists, and the other verdicts in the verdicts/
  /// beside it.
  static std::vector<VerdictFile> read_all(const std::vector<std::filesystem::path>& files);
  /// Removes a folder's verdict.json, and any file in verdicts/ on this suite and code file.
  static void retract(const std::filesystem::path& folder, const std::string& suite,
                      const std::string& code_file);

  /// The name of the code.
  [[nodiscard]] std::string code() const;
  [[nodiscard]] Json json() const;
  void write() const;
};

}  // namespace mhdbench
