#pragma once

#include <map>

#include "cases/configuration.hpp"

namespace mhdbench {

struct Estimate {
  double core_seconds;
  double bytes;
};

/// Foretells what runs will cost on this machine, from a step of each on a small grid.
/// It initialises MPI if need be, after which this process cannot launch ranks.
class Estimator {
 public:
  Estimator();

  Estimate operator()(const Configuration& configuration, int ranks);

 private:
  std::unique_ptr<MpiSession> session_;
  std::map<std::string, double> seconds_per_cell_stage_;
};

}  // namespace mhdbench
