#pragma once

#include <string>
#include <string_view>

namespace mhdbench {

/// Prints a line on standard error, after the program's name.
void notice(std::string_view message);

/// Such as "42 s", "3 min 20 s" or "5 h 07 min".
std::string duration_text(double seconds);

}  // namespace mhdbench
