#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace mhdbench {

/// The text of a file in UTF-8, without a byte-order mark. The file may be in UTF-8, UTF-16 or
/// UTF-32. Throws InputError if it is unreadable, in another encoding, or over 16 MiB.
std::string read_text_file(const std::filesystem::path& path);

/// What read_text_file does with the bytes; `name` is for messages.
std::string decode_text(std::string_view bytes, std::string_view name);

}  // namespace mhdbench
