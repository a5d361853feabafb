#pragma once

#include <filesystem>
#include <optional>

#include "cases/metrics.hpp"
#include "cases/parameters.hpp"
#include "cases/representation.hpp"
#include "harness/input/json.hpp"
#include "harness/results/provenance.hpp"
#include "solver/mesh/triple.hpp"

/// The parts of a result.json, and how each is written and read.
namespace mhdbench {

inline constexpr std::int64_t kResultFormat = 1;

/// How a run ended. kStopped means by a signal or by the wall-time limit.
enum class Status : std::uint8_t { kFinished, kReachedMaxSteps, kStopped, kUnknown };

inline constexpr std::array<std::string_view, 3> kStatusNames{"finished", "max_steps", "stopped"};

inline std::string name_of(Status status) {
  return std::string(kStatusNames.at(static_cast<std::size_t>(status)));
}

/// docs/formats.md explains the members of Cost and Scored. An unknown figure is empty.
struct Cost {
  using Figure = std::optional<double>;

  Figure ranks;
  Figure jobs;
  std::optional<Index3> split;
  Figure steps;
  Figure rhs_evaluations;
  Figure wall_seconds;
  Figure command_seconds;
  Figure core_seconds;
  Figure gpu_seconds;
  Figure processor_seconds;
  Figure solver_seconds;
  Figure cell_rhs_per_second;
  Figure peak_bytes_per_cell;
  Figure timed_steps;
  Figure step_seconds;
  Figure step_spread;
  Figure seconds_per_time;
  Figure halo_messages_per_rhs;
  Figure halo_bytes_per_rhs;
  Metrics time_shares;

  static Cost read(const Json& json);

  /// gpu_seconds or core_seconds, whichever the run has. Compare it only on like hardware.
  [[nodiscard]] Figure work_seconds() const { return gpu_seconds ? gpu_seconds : core_seconds; }
  /// Says so if the run had too little of its cores for its times to count; else it is empty.
  [[nodiscard]] std::string doubt() const;
};

/// The round-off of another code's state, in machine epsilons times the size of that state. Our
/// solver reaches as much in ten thousand stages.
inline constexpr double kScoredRoundOffEpsilons = 200;

/// What only another code's result has.
struct Scored {
  std::string file;  ///< Empty if mhdbench ran the code.
  std::string layout;
  bool points = false;
  std::optional<FieldPlace> field;  ///< Empty without a field.
  bool single_precision = false;
  std::optional<double> change;  ///< The mean size of the change of the fluid's variables.
  std::string slice_field;
  std::optional<int> order;
  std::string summary;  ///< What its code file says of the scheme.

  static Scored read(const Json& json);
};

/// All that a result.json says, before it is written.
struct Record {
  Status status = Status::kUnknown;
  Json config;
  std::vector<Setting> changes;  ///< The file lists those that `config` holds.
  std::optional<Scored> scored;
  Metrics metrics;
  double round_off = 0;
  std::string state_hash;
  Cost cost;
  Provenance provenance;

  [[nodiscard]] Json json() const;
  /// Adds a checksum of itself and of the data files in `folder`.
  void write(const std::filesystem::path& folder) const;
};

/// Adds the wall time of the run's processes to the result in `folder`. They cannot know it
/// themselves, since it includes their own loading and exit.
void record_command_seconds(const std::filesystem::path& folder, double seconds);

/// The files beside a result that its checksum covers, without ".json".
inline constexpr std::array kDataFiles{"series", "spectra", "slice", "profile", "error_map"};

Json data_digests(const std::filesystem::path& folder);
std::string checksum_of(Json result);

Json metrics_json(const Metrics& metrics);
Metrics read_metrics(const Json& object);

/// Nothing if the member is missing or null.
std::optional<double> number_in(const Json& object, std::string_view name);

}  // namespace mhdbench
