#pragma once

#include <filesystem>

#include "harness/verify/judge.hpp"

namespace mhdbench {

/// Returns the checks as JUnit XML, as GitLab and Jenkins read it. Each test case has a unique
/// name.
std::string junit_xml(const std::string& suite, const std::vector<Finding>& findings);

/// Throws InputError if the file exists, and holds something other than JUnit XML.
void require_junit_or_nothing(const std::filesystem::path& file);

}  // namespace mhdbench
