#pragma once

#include <string>
#include <string_view>

namespace mhdbench {

/// Turns common departures from JSON into valid JSON: Python's True, False and None, numbers such
/// as 1., .5 and +2, and a trailing comma. It changes nothing else, and keeps the line numbers.
std::string as_strict_json(std::string_view text);

}  // namespace mhdbench
