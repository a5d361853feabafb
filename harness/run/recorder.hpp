#pragma once

#include <filesystem>

#include "cases/configuration.hpp"
#include "harness/input/json.hpp"
#include "solver/diagnostics/invariants.hpp"

namespace mhdbench {

/// Watches a run: its time series, averaged spectra, snapshots, and final metrics. It looks only
/// between steps and never changes one. All functions but saved() are collective.
class Recorder {
 public:
  /// The simulation must still be at its initial state.
  Recorder(const Configuration& configuration, const Case& subject, const Simulation& simulation,
           std::filesystem::path folder);

  /// Call at the start and after every step.
  void observe();

  [[nodiscard]] Metrics final_metrics() const;
  /// The time series and the spectra so far.
  void write_series_files() const;
  void write_slice() const;

  /// What a checkpoint must keep.
  [[nodiscard]] Json saved() const;
  void restore(const Json& saved);

 private:
  [[nodiscard]] bool due(double interval, double last) const;
  [[nodiscard]] double relative_divergence(Divergence divergence) const;
  [[nodiscard]] Metrics sample() const;
  void add_spectra();
  void take_snapshot();

  const Parameters& parameters_;
  const Case& subject_;
  const Simulation& simulation_;
  std::filesystem::path folder_;
  Totals initial_;
  Series series_;
  Series spectra_;  ///< Sums over the samples.
  std::int64_t spectra_count_ = 0;
  std::vector<double> snapshot_times_;
};

}  // namespace mhdbench
