#pragma once

#include <filesystem>
#include <string_view>

namespace mhdbench {

/// The files of a run's folder.
inline constexpr std::string_view kResultFile = "result.json";
inline constexpr std::string_view kConfigFile = "config.json";
inline constexpr std::string_view kProvenanceFile = "provenance.json";
inline constexpr std::string_view kErrorFile = "error.txt";
inline constexpr std::string_view kCheckpointFile = "checkpoint.h5";
inline constexpr std::string_view kPreviousCheckpointFile = "checkpoint.previous.h5";
/// Where sweeps move runs that they cannot reuse. Readers skip it.
inline constexpr std::string_view kSupersededFolder = "superseded";

/// Whether the folder has a file under a name that a run writes.
bool holds_run(const std::filesystem::path& folder);

/// These two touch just such files. Others in the folder stay.
void remove_run(const std::filesystem::path& folder);
void move_run_aside(const std::filesystem::path& folder, const std::filesystem::path& aside);

/// `path` if nothing has that name, else the first free one of path-2, path-3 and so on.
std::filesystem::path free_name(const std::filesystem::path& path);

}  // namespace mhdbench
