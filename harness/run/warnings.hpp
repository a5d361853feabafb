#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// Returns warnings about what may surprise the user: an unstable step, a misleading metric, or a
/// setting without effect.
std::vector<std::string> warnings_about(const Configuration& configuration, const Case& subject);

}  // namespace mhdbench
