#pragma once

#include <string>
#include <vector>

#include "harness/results/result.hpp"

/// Times from different hardware cannot be compared.
namespace mhdbench {

/// The processor and the vector target that made a run.
std::string hardware_of(const Result& run);

/// Whether `run` was made on other hardware than most of `runs`; in a tie, than the first. Other
/// codes' runs do not count, since their hardware is unknown.
bool on_unusual_hardware(const Result& run, const std::vector<const Result*>& runs);

}  // namespace mhdbench
