#pragma once

#include "harness/output/table.hpp"
#include "harness/results/result.hpp"

namespace mhdbench {

/// Orders of convergence from the differences between final states, with a row for each three
/// successive grids. Each of `schemes` holds the runs of one scheme, from coarse to fine, in a box
/// that may be `periodic`. The note says why a row or its orders are missing.
Table self_convergence_table(const std::vector<std::vector<const Result*>>& schemes, bool periodic);

}  // namespace mhdbench
