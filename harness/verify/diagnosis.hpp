#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// Returns the lines of the diagnosis: what the failed problems share and the passed ones lack;
/// which checks fail; where the largest error lies; and what has changed since the last accepted
/// values. There are none if no check failed.
std::vector<std::string> diagnosis_of(const std::vector<Finding>& findings,
                                      const References& references);

}  // namespace mhdbench
