#pragma once

#include "harness/input/json.hpp"

namespace mhdbench {

/// Changes with every bit of the program, and with the vector target in use.
std::string build_id();

/// What made a result: the program, its build and the machine.
Json provenance();

}  // namespace mhdbench
