#pragma once

#include "cases/case.hpp"
#include "harness/input/json.hpp"

/// The case that goes on from a snapshot.
namespace mhdbench {

inline constexpr std::string_view kFromFile = "from-file";

inline constexpr std::int64_t kDescriptionFormat = 1;

/// What the case takes from the file besides its fields, and a digest of those. It needs no MPI.
/// Throws InputError if no run could start from the file.
Json describe_snapshot(const std::filesystem::path& path);

/// Its defaults are those of the described file.
CaseDefinition snapshot_case(const Json& description);
/// Before a file is named: for showing its parameters.
const CaseDefinition& unbound_snapshot_case();

}  // namespace mhdbench
