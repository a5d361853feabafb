#pragma once

#include "cases/case.hpp"
#include "solver/diagnostics/gradients.hpp"

/// What is kept of a final state for figures. Both are collective, and whole on the root alone.
namespace mhdbench {

/// The field that a configuration's slice is to show.
std::string slice_field_of(const Parameters& parameters);

/// The middle plane: that of x and y, unless z is active and one of them is not. It has the density
/// and the energies, and `field`. `flow` is asked plane by plane.
Series slice_of(const Block& block, const Physics& physics, const std::string& field,
                const std::function<LocalFlow(const Index3& cell)>& flow);

/// On a line: the primitive variables of the stored averages, and of the exact ones at `time` if
/// the case has any.
Series profile_of(const Case& subject, const Solution& solution, double time);

}  // namespace mhdbench
