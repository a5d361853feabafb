#pragma once

#include <span>

#include "cases/configuration.hpp"

namespace mhdbench {

/// The final density of another code on a much finer grid, averaged over coarser cells.
class FineRun {
 public:
  /// The fine run applies only to the case's default problem, on a grid that refines or coarsens
  /// `cells` by a whole factor along each axis. `density` has x fastest.
  FineRun(const Configuration& configuration, const Index3& cells, std::span<const double> density);

  /// `l1_distance` is the mean absolute difference of the densities, on the coarser of the two
  /// grids. It is left out if the fine run does not apply to this run at this time. Collective.
  [[nodiscard]] Metrics distance(const Block& block, const State& state, double time) const;

 private:
  Index3 cells_;
  std::span<const double> density_;
  double time_;
  bool applies_ = true;
};

}  // namespace mhdbench
