#pragma once

#include "harness/case_file/request.hpp"

/// Finds a case by its name or in a file. What a file defines lives as long as the program.
namespace mhdbench {

/// The case of a flat object: by its "case", which is a name or the path of a case file, and for
/// from-file by its "file". With `built_in`, a registered case does not hide the library's own.
const CaseDefinition& read_case(const Json& request, bool built_in = false);

/// What results call the case of a file: its own name, unless the program has a case of that name.
std::string name_for_file_case(const std::string& name);

}  // namespace mhdbench
