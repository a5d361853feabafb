#pragma once

#include <span>

#include "cases/configuration.hpp"

namespace mhdbench {

/// Something that a run may have, such as viscosity or walls in y. Failed and passed runs are
/// compared by their traits.
struct Trait {
  std::string_view key;     ///< The trait's name in verdict.json.
  std::string_view phrase;  ///< It completes "the run has …".
  bool is_usual = false;  ///< Whether most runs have it, so that failures often share it by chance.
};

/// All traits, those that say most about a fault first.
std::span<const Trait> known_traits();

/// Returns the keys of a run's traits, in the order of known_traits().
std::vector<std::string> traits_of(const Configuration& run);

}  // namespace mhdbench
