#pragma once

#include "harness/input/json.hpp"

namespace mhdbench {

/// In the provenance of a scored result, what only its maker could tell.
inline constexpr const char* kUnknownOfAnotherCode = "unknown: another code";

/// Changes with the program's code, and with the vector target in use.
std::string build_id();

/// What made a result: the program, its build and the machine.
Json provenance();

}  // namespace mhdbench
