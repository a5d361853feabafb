#pragma once

/// Facts of the build; CMake generates their definitions.
namespace mhdbench::build_info {

extern const char* const version;
extern const char* const commit;
/// The SHA-256 of the sources, the compiler and its flags. Tests and docs do not enter it.
extern const char* const digest;
extern const char* const compiler;
extern const char* const flags;
extern const char* const mpiexec;
/// Where reference/ may be: relative to an installed program, in the source, and in the build.
extern const char* const installed_reference;
extern const char* const source_reference;
extern const char* const built_reference;

}  // namespace mhdbench::build_info
