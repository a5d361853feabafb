#pragma once

#include <filesystem>

#include "cases/configuration.hpp"
#include "harness/input/json.hpp"
#include "harness/run/mean_spectra.hpp"
#include "harness/run/snapshots.hpp"
#include "solver/diagnostics/invariants.hpp"

namespace mhdbench {

/// The case's problem, with steps that land on the `snapshot_times` and on the ends of the windows
/// of its growth rates. Throws InputError for bad times.
Problem with_stops(const Configuration& configuration, const Case& subject);

/// Watches a run: its time series, averaged spectra, snapshots, and final metrics. It looks only
/// between steps and never changes one. All functions but saved() and restore() are collective.
class Recorder {
 public:
  /// The simulation must still be at its initial state, and its problem come from with_stops().
  Recorder(const Configuration& configuration, const Case& subject, Simulation& simulation,
           std::filesystem::path folder);

  /// Call at the start and after every step. This and final_metrics() throw UnphysicalState for a
  /// value that is not finite.
  void observe();

  [[nodiscard]] Metrics final_metrics() const;
  /// The size up to which an error may be nothing but round-off.
  [[nodiscard]] double round_off() const;
  /// The time series, the spectra and the list of snapshots so far.
  void write_series_files();
  /// The slice if it is asked for, and on a line the profile.
  void write_final_views() const;

  /// What a checkpoint must keep.
  [[nodiscard]] Json saved() const;
  void restore(const Json& saved);
  /// Moves aside the snapshots in the folder that are later than the restored run.
  void move_later_snapshots_aside() const;

 private:
  [[nodiscard]] bool due(double interval, double last) const;
  [[nodiscard]] double relative_divergence(Divergence divergence) const;
  [[nodiscard]] Metrics sample() const;
  [[nodiscard]] Metrics own_measures() const;
  [[nodiscard]] Metrics own_metrics() const;
  [[nodiscard]] Metrics scalar_columns() const;
  [[nodiscard]] Metrics extreme_concentrations() const;
  void add_row();
  void warn(const std::string& message) const;
  void require_finite(const Metrics& metrics) const;

  const Parameters& parameters_;
  bool has_shocks_;
  const Case& subject_;
  Simulation& simulation_;
  std::filesystem::path folder_;
  Totals initial_;
  double initial_size_;
  Series series_;
  double strongest_field_ = 0;       ///< In the series.
  std::int64_t step_of_files_ = -1;  ///< At which the series was last written.
  MeanSpectra spectra_;
  Snapshots snapshots_;
  std::vector<double> snapshot_times_;  ///< The times that the user asked for.
  std::vector<double> row_times_;       ///< The series has a row at each, whatever its interval.
};

}  // namespace mhdbench
