#pragma once

#include "solver/kernels/flux.hpp"
#include "solver/time/method.hpp"

/// Steps that are linearly stable for any combination of a scheme's parts. The weights do not
/// matter, since all become linear for small waves.
namespace mhdbench {

/// A Courant number that is stable in any flow, or 0 if the method amplifies some wave at any step.
/// The method must be one of methods().
double stable_courant(int radius, Flux flux, const Method& method);

/// The same for the tuned stencils of R10.
double stable_tuned_courant(const Method& method);

/// A stable step for diffusion; see Scheme::viscous_number.
double stable_viscous_number(int radius, const Method& method);

}  // namespace mhdbench
