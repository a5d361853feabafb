#pragma once

#include "harness/foreign/foreign_state.hpp"
#include "harness/score/case_state.hpp"

/// Which run another code's state is the end of.
namespace mhdbench {

/// The run that a state belongs to. `request` names the case and its settings; the grid and the
/// time are the state's. Throws InputError if they do not fit together.
Configuration configuration_for(Json request, const ForeignState& state);

/// A problem along a line does not depend on where its box begins. If the state's box is the case's
/// but for a shift, this moves it there and returns a warning that says so. Otherwise it returns
/// nothing.
std::string align_box(ForeignState& state, const CaseState& start);

/// Throws InputError if anything that the state says of itself differs from the problem of `start`
/// at its end time.
void check_problem(const ForeignState& state, const CaseState& start);

}  // namespace mhdbench
