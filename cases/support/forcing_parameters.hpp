#pragma once

#include "cases/support/common.hpp"

namespace mhdbench {

/// The turnover time at Teissier and Müller's kinetic energy of 1.64e-3.
inline constexpr double kPaperTurnoverTime = 8.73;

/// Adds the parameters of a random force on the gas and, if `magnetic`, on the field. By default,
/// each force injects energy at `rate`.
void add_forcing_parameters(ParameterList& list, bool magnetic, double rate);

Forcing forcing_of(const Parameters& set);

}  // namespace mhdbench
