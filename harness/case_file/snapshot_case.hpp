#pragma once

#include "cases/case.hpp"
#include "harness/input/json.hpp"

/// The case from-file, which starts from a snapshot.
namespace mhdbench {

inline constexpr std::string_view kFromFile = "from-file";

inline constexpr std::int64_t kDescriptionFormat = 1;

/// Describes a snapshot: its grid, time and physics, and a digest of its fields. It needs no MPI.
/// Throws InputError if no run could start from the file.
Json describe_snapshot(const std::filesystem::path& path);

/// Makes the case for a described snapshot, whose values become the defaults.
CaseDefinition snapshot_case(const Json& description);
/// The case before a file is named. It only serves to list the parameters.
const CaseDefinition& unbound_snapshot_case();

}  // namespace mhdbench
