#pragma once

#include "cases/case.hpp"
#include "solver/diagnostics/gradients.hpp"

/// The slice and the profile that figures show of a final state. Both are collective, and only the
/// root gets the values.
namespace mhdbench {

/// The field that a configuration's slice is to show.
std::string slice_field_of(const Parameters& parameters);

/// The middle plane of the grid: the xy plane, unless z is active and x or y is not. Its columns
/// are the density, the energies and `field`. `flow` is called plane by plane.
Series slice_of(const Block& block, const Physics& physics, const std::string& field,
                const std::function<LocalFlow(const Index3& cell)>& flow);

/// For a 1D grid: the primitive variables of the stored averages, and of the exact averages at
/// `time` if the case has an exact solution.
Series profile_of(const Case& subject, const Solution& solution, double time);

}  // namespace mhdbench
