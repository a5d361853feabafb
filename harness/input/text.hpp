#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// Without the blanks at either end, no-break spaces among them.
std::string_view trimmed(std::string_view text);

/// With every occurrence of `from` replaced.
std::string replaced(std::string_view text, std::string_view from, std::string_view to);

/// The trimmed pieces between separators.
std::vector<std::string> split(std::string_view text, char separator);

}  // namespace mhdbench
