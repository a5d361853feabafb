#pragma once

#include <map>

#include "cases/configuration.hpp"

namespace mhdbench {

struct Estimate {
  double seconds;  ///< The time on the cores or on the GPU, summed over the ranks.
  double bytes;    ///< The memory on the same device.
};

/// Estimates what runs will cost on the chosen device, by timing a step on a smaller grid.
class Estimator {
 public:
  Estimator();

  Estimate operator()(const Configuration& configuration, int ranks);

 private:
  std::map<std::string, double> seconds_per_cell_stage_;
};

}  // namespace mhdbench
