#pragma once

#include "cases/configuration.hpp"

namespace mhdbench {

/// What will not go as the user may expect: an unstable step, a misleading metric, or a setting
/// without effect.
std::vector<std::string> warnings_about(const Configuration& configuration, const Case& subject);

}  // namespace mhdbench
