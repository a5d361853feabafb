#pragma once

#include "harness/input/json.hpp"
#include "solver/device/place.hpp"

namespace mhdbench {

/// In the provenance of a scored result, what only its maker could tell.
inline constexpr const char* kUnknownOfAnotherCode = "unknown: another code";

/// Changes with the program's code, and with the device or the vector target in use.
std::string build_id(Device device = Device::kCpu);

/// What made a result: the program, its build and the machine.
Json provenance(Device device = Device::kCpu);

}  // namespace mhdbench
