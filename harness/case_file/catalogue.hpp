#pragma once

#include "harness/case_file/request.hpp"

/// Finds a case by its name or in a file. What a file defines lives as long as the program.
namespace mhdbench {

/// Finds the case of a request. Its "case" is a name or the path of a case file, and from-file also
/// reads its "file". With `built_in`, a registered case does not hide a built-in one of the same
/// name.
const CaseDefinition& read_case(const Json& request, bool built_in = false);

/// The name that results use for a case file's case. It gets ".json" appended if the program
/// already has a case of that name.
std::string name_for_file_case(const std::string& name);

}  // namespace mhdbench
