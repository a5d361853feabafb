#pragma once

#include <cstdint>
#include <filesystem>
#include <string_view>

/// Files that are either whole or absent, whenever the program or the machine stops.
/// All functions throw a RunError that names the file and the cause.
namespace mhdbench {

/// The name under which a file is written until it is complete.
std::filesystem::path partial_name(const std::filesystem::path& path);

/// Checks that a new file of this size can be written, and leaves none behind.
void require_space(const std::filesystem::path& path, std::int64_t bytes);

/// Flushes `from` to the disk, and then renames it.
void publish(const std::filesystem::path& from, const std::filesystem::path& to);

/// Creates or replaces a file, and the folders above it.
void write_file(const std::filesystem::path& path, std::string_view contents);

/// Removes what write_file() left in a folder when it was killed, and nothing that is still being
/// written. It never throws.
void clear_abandoned_writes(const std::filesystem::path& folder);

/// Whether `path` still names the file that `descriptor` was opened on.
bool is_open_as(const std::filesystem::path& path, int descriptor);

void create_folder(const std::filesystem::path& path);

}  // namespace mhdbench
