#pragma once

#include <string>

#include "solver/device/place.hpp"

namespace mhdbench {

/// Get and set the choice of --device. It is kept in the environment variable MHDBENCH_DEVICE,
/// which workers inherit. Both functions throw InputError for an unknown name.
Device chosen_device();
void choose_device(const std::string& name);

/// "cpu" or "gpu".
std::string name_of(Device device);

}  // namespace mhdbench
