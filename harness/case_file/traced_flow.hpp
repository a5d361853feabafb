#pragma once

#include "harness/input/json.hpp"
#include "harness/symbolic/symbolic_flow.hpp"

namespace mhdbench {

/// Converts a case file's formulas to expressions. A FormulaFlow must have checked them before.
SymbolicFlow traced_flow(const Json& file, const std::vector<Setting>& constants);

}  // namespace mhdbench
