#pragma once

#include "harness/input/json.hpp"
#include "harness/symbolic/symbolic_flow.hpp"

namespace mhdbench {

/// The formulas of a case file as expressions. Formulas must have accepted them before.
SymbolicFlow traced_flow(const Json& file, const std::vector<Setting>& constants);

}  // namespace mhdbench
