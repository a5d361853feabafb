#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// Returns a finding for each declared order and feature of each scheme that `findings` have not
/// tested. Its verdict is "not run" if only a filter has kept the tests out. It is a failure if the
/// suite has no test that this code can run, or if every order check passed only through its floor.
std::vector<Finding> untested_declarations(const Suite& suite, const Runner& runner,
                                           const std::vector<Finding>& findings);

}  // namespace mhdbench
