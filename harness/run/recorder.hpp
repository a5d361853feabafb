#pragma once

#include <filesystem>

#include "cases/configuration.hpp"
#include "harness/input/json.hpp"
#include "harness/run/mean_spectra.hpp"
#include "harness/run/snapshots.hpp"
#include "solver/diagnostics/invariants.hpp"

namespace mhdbench {

/// Returns the case's problem, with stops added so that steps land on the `snapshot_times` and on
/// the ends of the windows over which growth rates are fitted. Throws InputError for bad times.
Problem with_stops(const Configuration& configuration, const Case& subject);

/// Records a run's time series, averaged spectra, snapshots and final metrics. It reads the state
/// only between steps, and never changes a step. All functions but saved() and restore() are
/// collective.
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
  /// Writes the time series, the spectra and the list of snapshots so far.
  void write_series_files();
  /// Writes the slice if it is asked for, the profile of a 1D run, and the error map of a case with
  /// an exact solution.
  void write_final_views() const;

  /// Returns the state that a checkpoint must keep.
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
  double strongest_field_ = 0;       ///< The largest max_b in the series.
  std::int64_t step_of_files_ = -1;  ///< The step at which the series was last written.
  MeanSpectra spectra_;
  Snapshots snapshots_;
  std::vector<double> snapshot_times_;  ///< The times that the user asked for.
  std::vector<double> row_times_;       ///< The series has a row at each, whatever its interval.
};

}  // namespace mhdbench
