#pragma once

#include <string_view>

namespace mhdbench::testing {

/// Gives any bytes to one of our parsers: numbers, grids, json, suites, codes or cases. Returns
/// false if it refuses them with an InputError. Any other exception is a fault.
bool accepts(std::string_view parser, std::string_view bytes);

}  // namespace mhdbench::testing
