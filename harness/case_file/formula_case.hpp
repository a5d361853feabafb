#pragma once

#include "cases/case.hpp"
#include "harness/input/json.hpp"

namespace mhdbench {

/// The case that a case file defines. The file must have a "name". Throws InputError.
CaseDefinition formula_case(const Json& file);

}  // namespace mhdbench
