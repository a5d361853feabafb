#pragma once

#include <string>
#include <string_view>

namespace mhdbench {

/// Rewrites what Python and hands add to JSON, where its meaning is plain: True, False and None,
/// numbers such as 1., .5 and +2, and a comma after the last entry. All else stays, on its line.
std::string as_strict_json(std::string_view text);

}  // namespace mhdbench
