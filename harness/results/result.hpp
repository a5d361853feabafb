#pragma once

#include <filesystem>
#include <optional>

#include "cases/series.hpp"
#include "harness/input/json.hpp"
#include "harness/results/identity.hpp"
#include "harness/results/run_folder.hpp"

namespace mhdbench {

inline constexpr std::int64_t kResultFormat = 1;

/// How a run ended: "finished", "max_steps", or "stopped" by a signal or the wall-time limit.
inline constexpr std::string_view kFinished = "finished";
inline constexpr std::string_view kReachedMaxSteps = "max_steps";
inline constexpr std::string_view kStoppedEarly = "stopped";

/// A result.json, with what the harness reads from it.
struct Result {
  Json document;
  RunId id;
  std::string status;
  Metrics metrics;
  std::filesystem::path folder;
  bool reused = false;

  /// Throws InputError if the file is not a result.
  static Result read(const std::filesystem::path& folder);
  static Result from(Json document);

  /// Whether the run ended as planned, at t_end or at max_steps.
  [[nodiscard]] bool is_complete() const {
    return status == kFinished || status == kReachedMaxSteps;
  }
  /// Whether it has a checksum that does not match.
  [[nodiscard]] bool is_altered() const;
  /// Whether it has a checksum, and it and the run's data files are as they were written.
  [[nodiscard]] bool is_intact() const;

  /// Whether it is another code's, from `score`.
  [[nodiscard]] bool is_scored() const { return document.find("scored") != nullptr; }
  /// Whether its b was compared with averages over cells, not faces.
  [[nodiscard]] bool has_cell_field() const;
  /// What a table should say of how it came about.
  [[nodiscard]] std::string remark() const;

  [[nodiscard]] std::optional<double> metric(std::string_view name) const;
  /// A metric, or one value of a data file, such as "series.rms_mach[0]" or "spectra.k[last]".
  [[nodiscard]] std::optional<double> measure(std::string_view name) const;
  /// Errors up to this size may be nothing but round-off.
  [[nodiscard]] double round_off() const;
  /// A number under "cost", if it is there and not null.
  [[nodiscard]] std::optional<double> cost(std::string_view name) const;
  /// A numerical parameter, if the case has it.
  [[nodiscard]] std::optional<double> parameter(std::string_view name) const;
  [[nodiscard]] std::string provenance(std::string_view name) const;
  /// "series", "spectra" or "slice", if the run wrote it. A damaged one draws a notice.
  [[nodiscard]] std::optional<Series> data(std::string_view name) const;
};

/// All results in and below a folder, ordered by case, settings, scheme and grid. Runs that are
/// not complete are left out. Throws InputError if there is none.
std::vector<Result> read_results(const std::filesystem::path& folder);

Json metrics_json(const Metrics& metrics);

/// The result with a checksum of itself and of the data files in `folder`.
Json sealed(Json result, const std::filesystem::path& folder);

}  // namespace mhdbench
