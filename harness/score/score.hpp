#pragma once

#include "harness/input/json.hpp"
#include "harness/score/foreign_state.hpp"

namespace mhdbench {

/// What the user says of another code's run.
struct Entrant {
  std::string name;
  std::string file;
  std::optional<double> core_seconds;
};

/// The content of a result.json for another code's final state. `request` names the case and its
/// settings; the grid and the time are the file's. Throws InputError if they do not fit together.
Json score(Json request, const ForeignState& state, const Entrant& entrant);

}  // namespace mhdbench
