#pragma once

#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// Gives every cell its upper faces, as a run would. Collective.
void complete_faces(const Block& block, State& state);

/// Calls complete_faces(). If ∇·b is above round-off, it throws an InputError with its size and the
/// `advice`, since no scheme would ever remove that divergence. Collective.
void require_solenoidal(const Block& block, State& state, std::string_view advice);

}  // namespace mhdbench
