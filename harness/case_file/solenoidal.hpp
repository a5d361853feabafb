#pragma once

#include "solver/parallel/block.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// Gives every cell its upper faces, as a run would. Collective.
void complete_faces(const Block& block, State& state);

/// Does that, and throws an InputError with the size of ∇·b and the `advice` if that is above
/// round-off. No scheme would ever remove it. Collective.
void require_solenoidal(const Block& block, State& state, std::string_view advice);

}  // namespace mhdbench
