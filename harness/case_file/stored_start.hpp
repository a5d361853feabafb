#pragma once

#include "harness/foreign/foreign_state.hpp"

namespace mhdbench {

/// A digest of the state's fields. The scalars count only for a run that carries them.
std::string digest_of(const ForeignState& state, bool with_scalars);

/// An initial state that a file holds.
struct StoredStart {
  std::filesystem::path path;
  std::string digest;
  Physics physics;    ///< The physics that the file was written with.
  bool flat = false;  ///< Whether a finer grid takes it as piecewise constant.

  /// The root reads the file, takes it to the block's grid, and hands each rank its part. With
  /// other physics than the file's, the pressure is kept. Throws InputError if the file has
  /// changed, is unphysical or has a divergence. Collective.
  void load(const Block& block, const Physics& wanted, State& state) const;
};

}  // namespace mhdbench
