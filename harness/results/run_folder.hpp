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
/// Where output goes that would otherwise be overwritten. Readers skip it.
inline constexpr std::string_view kSupersededFolder = "superseded";

/// Whether the folder has a file under a name that a run writes, besides the provenance with
/// which a run begins.
bool holds_run(const std::filesystem::path& folder);

/// These touch just the files of a run. Others in the folder stay.
void remove_run(const std::filesystem::path& folder);
void remove_checkpoints(const std::filesystem::path& folder);
/// What was being written when a run was killed. Nothing may be at work in the folder.
void remove_partial_files(const std::filesystem::path& folder);
void move_run_aside(const std::filesystem::path& folder, const std::filesystem::path& aside);
/// The snapshots from number `first` on.
void move_snapshots_aside(const std::filesystem::path& folder, std::size_t first,
                          const std::filesystem::path& aside);

/// Such as snapshot_0003, without an extension.
std::string snapshot_name(std::size_t number);

/// `path` if nothing has that name, else the first free one of path-2, path-3 and so on.
std::filesystem::path free_name(const std::filesystem::path& path);

}  // namespace mhdbench
