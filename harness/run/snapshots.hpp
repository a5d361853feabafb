#pragma once

#include <filesystem>
#include <vector>

#include "cases/parameters.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/simulation.hpp"

namespace mhdbench {

/// The times in the parameter `snapshot_times`, such as "0.1 1/3 2". Throws InputError unless they
/// are numbers that rise.
std::vector<double> snapshot_times_of(const Parameters& parameters);

/// The numbered snapshots of a run, and the XDMF file that lists them. take() is collective.
class Snapshots {
 public:
  Snapshots(const Simulation& simulation, std::filesystem::path folder)
      : simulation_(simulation), folder_(std::move(folder)) {}

  void take();
  /// Rewrites the XDMF list; only the root calls it. When snapshots follow quickly, take() lets the
  /// list lag, since rewriting it each time would have a quadratic cost.
  void write_list();

  [[nodiscard]] const std::vector<double>& times() const { return times_; }
  void restore(std::vector<double> times) { times_ = std::move(times); }

 private:
  const Simulation& simulation_;
  std::filesystem::path folder_;
  std::vector<double> times_;
  std::size_t listed_ = 0;
  Stopwatch since_listed_;
};

}  // namespace mhdbench
