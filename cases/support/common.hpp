#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// The parameters that all cases share, followed by `own`. A parameter in `own` that has the name
/// of a shared one takes its place at that position; `defaults` changes just default values.
std::vector<Parameter> with_common_parameters(const std::vector<Parameter>& own,
                                              const std::vector<Setting>& defaults = {});

/// The problem as the shared parameters describe it: adiabatic MHD on the given box.
Problem common_problem(const Configuration& configuration, const Vector3& length,
                       const Vector3& lower = {});

}  // namespace mhdbench
