#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace mhdbench {

/// A file that a person wrote is taken for the wrong one if it is over 16 MiB. What this program
/// wrote has no limit.
enum class Author : std::uint8_t { kPerson, kProgram };

/// The text of a file in UTF-8, without a byte-order mark. The file may be in UTF-8, UTF-16 or
/// UTF-32. Throws InputError if it is unreadable, in another encoding, or too large.
std::string read_text_file(const std::filesystem::path& path, Author author = Author::kPerson);

/// What read_text_file does with the bytes; `name` is for messages.
std::string decode_text(std::string_view bytes, std::string_view name);

}  // namespace mhdbench
