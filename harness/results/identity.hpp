#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// Says which run is meant, also for results of cases that this program does not have.
struct RunId {
  std::string case_name;
  std::string scheme;
  Index3 cells{};
  std::vector<Setting> changes;  ///< From the case's defaults.
  std::string case_digest;       ///< A digest of the case's file, if it has one.
  std::string case_path;  ///< The path of that file, if known. It is no part of the identity.

  RunId() = default;
  explicit RunId(const Configuration& configuration);

  bool operator==(const RunId& other) const {
    return std::tie(case_name, scheme, cells, changes, case_digest) ==
           std::tie(other.case_name, other.scheme, other.cells, other.changes, other.case_digest);
  }

  /// Without the settings that only say what is written and when, and change no metric.
  [[nodiscard]] RunId essential() const;
  /// Like essential(), and also without the settings of the method.
  [[nodiscard]] RunId problem() const;

  /// Whether both runs solve one problem, whatever their schemes, methods and resolutions.
  [[nodiscard]] bool has_problem_of(const RunId& other) const;

  /// Equal for two runs if and only if their essential parts are, for looking them up.
  [[nodiscard]] std::string key() const;

  /// Safe as the name of a folder, such as vortex-S2-64-t_end=0.15625.
  [[nodiscard]] std::string name() const;
  /// The end of the name, such as "-t_end=0.15625"; a digest if that would be long.
  [[nodiscard]] std::string settings_suffix() const;
  /// The essential changes, such as "t_end=0.15625".
  [[nodiscard]] std::string settings_text() const;
  /// 64³ or 48x32x40.
  [[nodiscard]] std::string grid_text() const;
  /// As -n takes it for this case.
  [[nodiscard]] std::string size_text() const;
  [[nodiscard]] int dimensions() const { return Grid{cells}.dimensions(); }
  /// The shell command that makes just this run.
  [[nodiscard]] std::string command() const;
};

/// CODE for another code's CODE/SCHEME, and "mhdbench" for a scheme without a slash.
std::string code_of_scheme(const std::string& scheme);

/// The `case_digest` of a case with this source.
std::string case_digest_of(std::string_view content);

/// How a case declares a parameter. For a case that this program lacks, it is how all cases do;
/// a name that is unknown there too counts as part of the problem.
const Parameter& declaration_of(std::string_view case_name, std::string_view parameter);

}  // namespace mhdbench
