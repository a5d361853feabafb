#pragma once

#include <string>
#include <string_view>

namespace mhdbench {

/// As one word of a POSIX shell.
std::string shell_quoted(std::string_view word);

/// With '_' for anything but letters, digits and -+=._ of ASCII. If more than blanks and slashes
/// are replaced, a digest of the name follows, which keeps such names apart.
std::string safe_file_name(std::string_view name);

}  // namespace mhdbench
