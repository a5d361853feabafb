#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// A finding for each scheme's declared order, and for each declared feature, that `findings` have
/// not tested. It is not run if only a filter has kept its tests out. It fails if the suite has no
/// test that this code can run, or if every order check met only its floor.
std::vector<Finding> untested_declarations(const Suite& suite, const Runner& runner,
                                           const std::vector<Finding>& findings);

}  // namespace mhdbench
