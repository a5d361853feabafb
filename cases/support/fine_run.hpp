#pragma once

#include <span>

#include "cases/configuration.hpp"

namespace mhdbench {

/// The final density of another code on a much finer grid, averaged over coarser cells.
class FineRun {
 public:
  /// It stands for a configuration only if that is the case's default problem, on a grid that
  /// refines or coarsens `cells` by a whole factor along each axis. `density` has x fastest.
  FineRun(const Configuration& configuration, const Index3& cells, std::span<const double> density);

  /// `l1_distance`: the mean size of the difference of the densities, on the coarser of the two
  /// grids. Nothing if it does not stand for this run at this time. Collective.
  [[nodiscard]] Metrics distance(const Block& block, const State& state, double time) const;

 private:
  Index3 cells_;
  std::span<const double> density_;
  double time_;
  bool applies_ = true;
};

}  // namespace mhdbench
