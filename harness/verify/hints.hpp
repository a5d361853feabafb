#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// Returns a hint for each sign that another code fails only because its code file does not declare
/// single precision or point values.
std::vector<std::string> hints_at_declarations(const Declarations& declarations,
                                               const std::vector<Outcome>& outcomes,
                                               const std::vector<Finding>& findings);

}  // namespace mhdbench
