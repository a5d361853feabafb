#pragma once

#include <filesystem>
#include <optional>

#include "cases/metrics.hpp"
#include "harness/input/json.hpp"
#include "harness/results/identity.hpp"

namespace mhdbench {

inline constexpr std::int64_t kReferenceFormat = 1;

/// Expected values of runs: the paper's, or those that `accept` recorded.
struct Reference {
  struct Entry {
    RunId id;
    Metrics values;
    std::int64_t acceptance = 0;  ///< The number, from 1, of the acceptance that last changed it.
  };

  std::vector<Entry> entries;
  std::vector<Json> acceptances;  ///< Each with its reason, date and provenance.
  bool built_in_cases = false;

  /// Throws InputError if the file is missing, malformed or without entries.
  static Reference read(const std::filesystem::path& file);
  /// Reads all files in a reference folder's paper/.
  static Reference paper(const std::filesystem::path& reference_folder);

  [[nodiscard]] std::optional<double> find(const RunId& id, std::string_view metric) const;
  /// Stores the value, and marks its entry as changed by the last acceptance.
  void set(const RunId& id, const Metric& metric);
  [[nodiscard]] Json json() const;
};

std::filesystem::path regression_file(const std::filesystem::path& reference_folder,
                                      const std::string& suite);

/// Finds the reference folder that came with the program: installed beside it, or else in its
/// source or build tree. `hint` is tried first. Throws InputError if there is none.
std::filesystem::path built_in_reference(const std::filesystem::path& hint = {});

/// Lists the JSON files of a folder, sorted by name; none if the folder is missing.
std::vector<std::filesystem::path> json_files(const std::filesystem::path& folder);

}  // namespace mhdbench
