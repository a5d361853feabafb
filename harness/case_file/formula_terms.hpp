#pragma once

#include "harness/case_file/formula_flow.hpp"

namespace mhdbench {

/// Whether the file's formulas solve the equations at every time.
bool is_exact(const Json& file);

/// Completes the flow's problem from its file with the acceleration, the heating, the state beyond
/// given boundaries, the bounds of the scalars and the manufactured sources. Throws InputError.
Problem problem_with_terms(const std::shared_ptr<FormulaFlow>& flow, const Json& file,
                           const Configuration& configuration);

}  // namespace mhdbench
