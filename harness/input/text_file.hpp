#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

namespace mhdbench {

/// Who wrote a file. A person's file of over 16 MiB is refused, since it is probably the wrong one.
/// This program's own files have no limit.
enum class Author : std::uint8_t { kPerson, kProgram };

/// The text of a file in UTF-8, without a byte-order mark. The file may be in UTF-8, UTF-16 or
/// UTF-32. Throws InputError if it is unreadable, in another encoding, or too large.
std::string read_text_file(const std::filesystem::path& path, Author author = Author::kPerson);

/// Converts the bytes of a file to UTF-8, as read_text_file() does. `name` appears in messages.
std::string decode_text(std::string_view bytes, std::string_view name);

}  // namespace mhdbench
