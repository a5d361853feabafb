#pragma once

#include "harness/foreign/foreign_state.hpp"

namespace mhdbench {

/// The primitive variables of a state that do not follow from its conserved ones, each with its
/// largest difference, as in "pressure by 0.5".
std::vector<std::string> disagreements_in(const ForeignState& state);

}  // namespace mhdbench
