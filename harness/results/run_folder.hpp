#pragma once

#include <array>
#include <filesystem>
#include <string_view>

namespace mhdbench {

/// The files of a run's folder.
inline constexpr std::string_view kResultFile = "result.json";
inline constexpr std::string_view kConfigFile = "config.json";
inline constexpr std::string_view kProvenanceFile = "provenance.json";
inline constexpr std::string_view kErrorFile = "error.txt";
inline constexpr std::string_view kLastSoundFile = "last_sound.h5";
inline constexpr std::string_view kCheckpointFile = "checkpoint.h5";
inline constexpr std::string_view kPreviousCheckpointFile = "checkpoint.previous.h5";
/// The stem of the files of the error map.
inline constexpr std::string_view kErrorMap = "error_map";
/// The files of another code's run. Elsewhere, files of these names are the user's.
inline constexpr std::string_view kJobFile = "job.json";
inline constexpr std::string_view kLogFile = "log.txt";
inline constexpr std::string_view kInitialFile = "initial.h5";
inline constexpr std::string_view kFinalFile = "final.h5";
inline constexpr std::string_view kAdapterFolder = "adapter";
inline constexpr std::array kJobFiles{kFinalFile, kInitialFile, kAdapterFolder, kLogFile, kJobFile};
/// Beside the runs of a suite: the latest verdict, and a folder with the latest of each code.
inline constexpr std::string_view kVerdictFile = "verdict.json";
inline constexpr std::string_view kVerdictsFolder = "verdicts";
/// Where output goes that would otherwise be overwritten. Readers skip it.
inline constexpr std::string_view kSupersededFolder = "superseded";

/// Whether the folder has a file under a name that a run writes, besides the provenance with
/// which a run begins.
bool holds_run(const std::filesystem::path& folder);

bool is_file_of_run(const std::filesystem::path& file, const std::filesystem::path& folder);

/// Whether the folder holds a run of another code.
bool holds_job(const std::filesystem::path& folder);

/// The functions below touch only the files of a run. Other files in the folder stay.
void remove_run(const std::filesystem::path& folder);
void remove_checkpoints(const std::filesystem::path& folder);
/// Removes the initial and the final state of another code's run.
void remove_fields(const std::filesystem::path& folder);
/// Removes the error file of a complete run, whose processes were killed after writing the result.
void forget_failure(const std::filesystem::path& folder);
/// Removes the files that a killed run was writing. No process may be at work in the folder.
void remove_partial_files(const std::filesystem::path& folder);
void move_run_aside(const std::filesystem::path& folder, const std::filesystem::path& aside);
/// A run that is to be replaced waits under superseded/ until the input of the new one is accepted.
/// Then it is discarded, and otherwise it is put back in place of the new one's files.
void hold_replaced_run(const std::filesystem::path& folder);
void discard_replaced_run(const std::filesystem::path& folder);
void restore_replaced_run(const std::filesystem::path& folder);
std::filesystem::path place_of_replaced_run(const std::filesystem::path& folder);
/// Moves the snapshots from number `first` on.
void move_snapshots_aside(const std::filesystem::path& folder, std::size_t first,
                          const std::filesystem::path& aside);

/// Moves the files that a code has left in the run's adapter folder up into the run's own, and
/// notes them as files of the run. One whose name is taken there, or is ours, stays where it is.
void hand_up_code_files(const std::filesystem::path& folder);

/// Such as snapshot_0003, without an extension.
std::string snapshot_name(std::size_t number);

/// `path` if nothing has that name, else the first free one of path-2, path-3 and so on.
std::filesystem::path free_name(const std::filesystem::path& path);

}  // namespace mhdbench
