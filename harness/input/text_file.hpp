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

/// Without the blanks at either end, no-break spaces among them.
std::string_view trimmed(std::string_view text);

/// With every occurrence of `from` replaced.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

}  // namespace mhdbench
