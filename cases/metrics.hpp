#pragma once

#include <string>
#include <vector>

namespace mhdbench {

struct Metric {
  std::string name;
  double value;
};

/// Named numbers, in the order in which they are shown.
using Metrics = std::vector<Metric>;

inline void append(Metrics& metrics, const Metrics& more) {
  metrics.insert(metrics.end(), more.begin(), more.end());
}

}  // namespace mhdbench
