#pragma once

#include "cases/parameters.hpp"

/// The parameters that replace parts of a scheme. Each defaults to "preset", the scheme's own.
namespace mhdbench {

Parameter reconstruction_parameter();
Parameter flux_parameter();
Parameter integrator_parameter();

/// The preset with the parts that the parameters name. Throws InputError if they do not go
/// together.
Scheme chosen_scheme(const Scheme& preset, const Parameters& parameters);

}  // namespace mhdbench
