#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// Without the blanks at either end, no-break spaces among them.
std::string_view trimmed(std::string_view text);

/// With every occurrence of `from` replaced.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// The code points of a text in UTF-8.
std::size_t characters_in(std::string_view text);

/// The text with U+FFFD in place of whatever is not a character that XML allows.
std::string valid_utf8(std::string_view bytes);

/// The characters of valid_utf8(bytes).
std::u32string code_points(std::string_view bytes);

/// The trimmed pieces between separators.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace mhdbench
