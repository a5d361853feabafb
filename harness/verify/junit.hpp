#pragma once

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// The checks as JUnit XML, as GitLab and Jenkins read it. Each has a name of its own.
std::string junit_xml(const std::string& suite, const std::vector<Finding>& findings);

}  // namespace mhdbench
