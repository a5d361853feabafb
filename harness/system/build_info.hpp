#pragma once

#include <array>

/// Facts of the build; CMake generates their definitions.
namespace mhdbench::build_info {

extern const char* const version;
/// Its size is fixed, so that another commit moves nothing else in the program.
using Commit = std::array<char, 64>;
extern const Commit commit;
extern const char* const compiler;
extern const char* const flags;
extern const char* const mpiexec;
/// Where reference/ may be: relative to an installed program, in the source, and in the build.
extern const char* const installed_reference;
extern const char* const source_reference;
extern const char* const built_reference;

}  // namespace mhdbench::build_info
