#pragma once

#include <string>
#include <string_view>

#include "solver/mesh/triple.hpp"

/// Values as people type them. Each parser ignores the locale, and throws an InputError that shows
/// the forms which it accepts.
namespace mhdbench {

/// 0.25, 1e-4, 1d-4 or 5/3. Never infinite or NaN.
double parse_real(std::string_view text);
/// Also 1e6 or 64.0.
std::int64_t parse_integer(std::string_view text);
/// true, yes, on or 1, and their opposites.
bool parse_flag(std::string_view text);
/// 64, 64^3, 64³ or 48x32x40.
Index3 parse_cells(std::string_view text);
/// In seconds: 90, 90s, 15m, 2h, 1d, or Slurm's MM:SS, HH:MM:SS and D-HH:MM:SS.
double parse_duration(std::string_view text);

/// 64 for a cube, else 48x32x40.
std::string cells_text(const Index3& cells);

}  // namespace mhdbench
