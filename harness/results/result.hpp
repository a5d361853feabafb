#pragma once

#include <filesystem>
#include <optional>

#include "cases/series.hpp"
#include "harness/input/json.hpp"
#include "harness/results/identity.hpp"
#include "harness/results/record.hpp"
#include "harness/results/run_folder.hpp"

namespace mhdbench {

/// A result.json, with what the harness reads from it.
struct Result {
  Json document;
  RunId id;
  Status status = Status::kUnknown;
  Metrics metrics;
  std::string state_hash;
  Cost cost;
  Provenance provenance;
  std::optional<Scored> scored;
  std::filesystem::path folder;
  bool reused = false;
  bool failed_its_suite = false;  ///< Whether its scheme failed the verdict in its folder.

  /// Throws InputError if the file is not a result.
  static Result read(const std::filesystem::path& folder);
  static Result from(Json document);

  /// Whether the run ended as planned, at t_end or at max_steps.
  [[nodiscard]] bool is_complete() const {
    return status == Status::kFinished || status == Status::kReachedMaxSteps;
  }
  /// Whether it has a checksum that does not match.
  [[nodiscard]] bool is_altered() const;
  /// Whether it has a checksum, and it and the run's data files are as they were written.
  [[nodiscard]] bool is_intact() const;

  [[nodiscard]] bool is_scored() const { return scored.has_value(); }
  [[nodiscard]] bool has_cell_field() const {
    return scored && scored->field && scored->field != FieldPlace::kFaces;
  }
  [[nodiscard]] bool has_points() const { return scored && scored->points; }
  /// Whether another code handed back the state that it was given, to within round-off.
  [[nodiscard]] bool is_idle() const;
  [[nodiscard]] bool may_be_ranked() const { return !failed_its_suite && !is_idle(); }
  [[nodiscard]] bool ran_beside_others() const { return cost.jobs > 1; }
  /// The name of the code that made it.
  [[nodiscard]] std::string code() const;
  /// A remark for tables, such as "reused" or "another code".
  [[nodiscard]] std::string remark() const;

  [[nodiscard]] std::optional<double> metric(std::string_view name) const;
  /// A metric, or one value of a data file, such as "series.rms_mach[0]" or "spectra.k[last]".
  [[nodiscard]] std::optional<double> measure(std::string_view name) const;
  /// Errors up to this size may be nothing but round-off.
  [[nodiscard]] double round_off() const;
  /// Any number under "cost", for a name that a user gives.
  [[nodiscard]] std::optional<double> cost_named(std::string_view name) const;
  /// A numerical parameter, if the case has it.
  [[nodiscard]] std::optional<double> parameter(std::string_view name) const;
  /// "series", "spectra", "slice", "profile" or "error_map", if the run wrote it. A damaged one
  /// draws a notice.
  [[nodiscard]] std::optional<Series> data(std::string_view name) const;
};

/// A run that has failed, or was stopped.
struct UnfinishedRun {
  std::filesystem::path folder;
  bool failed;
  std::string cause;
};

/// The runs in and below a folder.
struct FolderContent {
  std::vector<Result> results;  ///< Ordered by case, settings, scheme and grid.
  std::vector<UnfinishedRun> unfinished;
  /// For each folder of a suite, in order, where its latest verdict belongs.
  std::vector<std::filesystem::path> verdicts;
};

/// Throws InputError if no run there has finished or failed.
FolderContent read_folder(const std::filesystem::path& folder);

/// The finished results in and below a folder. Throws InputError if there is none.
std::vector<Result> read_results(const std::filesystem::path& folder);

}  // namespace mhdbench
