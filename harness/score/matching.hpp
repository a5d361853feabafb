#pragma once

#include "harness/foreign/foreign_state.hpp"
#include "harness/score/case_state.hpp"

/// Matches another code's final state with the run that it belongs to.
namespace mhdbench {

/// The run that a state belongs to. `request` names the case and its settings; the grid and the
/// time are the state's. Throws InputError if they do not fit together.
Configuration configuration_for(Json request, const ForeignState& state);

/// A 1D problem does not depend on where its box begins. If the state's box is the case's box
/// shifted, this shifts it back and returns a warning. Otherwise it returns an empty text.
std::string align_box(ForeignState& state, const CaseState& start);

/// Throws InputError if the state's grid, time, box or settings differ from those of the problem of
/// `start` at its end time.
void check_problem(const ForeignState& state, const CaseState& start);

}  // namespace mhdbench
