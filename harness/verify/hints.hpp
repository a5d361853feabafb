#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// A sentence for each sign that another code fails because its code file does not say how it holds
/// a state: single precision, or point values.
std::vector<std::string> hints_at_declarations(const Declarations& declarations,
                                               const std::vector<Outcome>& outcomes,
                                               const std::vector<Finding>& findings);

}  // namespace mhdbench
