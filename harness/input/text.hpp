#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// Removes white space, including no-break spaces, from both ends.
std::string_view trimmed(std::string_view text);

/// Replaces every occurrence of `from` by `to`.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// Counts the code points of a text in UTF-8.
std::size_t characters_in(std::string_view text);

/// Replaces invalid UTF-8, and the code points U+FFFE and U+FFFF, by U+FFFD.
std::string valid_utf8(std::string_view bytes);

/// The characters of valid_utf8(bytes).
std::u32string code_points(std::string_view bytes);

/// The trimmed pieces between separators.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace mhdbench
