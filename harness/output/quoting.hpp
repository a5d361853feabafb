#pragma once

#include <string>
#include <string_view>

namespace mhdbench {

/// Quotes a text, if need be, so that a POSIX shell reads it as one word.
std::string shell_quoted(std::string_view word);

/// Replaces every byte other than ASCII letters, digits and -+=._ by '_'. If it replaces anything
/// but spaces and slashes, it appends a digest of the name, so that such names stay distinct.
std::string safe_file_name(std::string_view name);

}  // namespace mhdbench
