#pragma once

#include <string>
#include <string_view>

#include "cases/case.hpp"

/// Parsers for values as people type them. Each ignores the locale, and on bad text throws an
/// InputError that shows the accepted forms.
namespace mhdbench {

/// 0.25, 1e-4, 1d-4 or 5/3. Never infinite or NaN.
double parse_real(std::string_view text);
/// Accepts 1e6 and 64.0 too.
std::int64_t parse_integer(std::string_view text);
/// true, yes, on or 1, and their opposites.
bool parse_flag(std::string_view text);
/// 48x32x40, 64^3 or 64³; in 2D 256x128, 256^2 or 256²; or one number for a grid of these
/// proportions.
Index3 parse_cells(std::string_view text, const Index3& proportions = kCube);
/// In seconds: 90, 90s, 15m, 2h, 1d, or Slurm's MM:SS, HH:MM:SS and D-HH:MM:SS.
double parse_duration(std::string_view text);

/// Formats a grid size: as one number if it has these proportions, and otherwise like 48x32x1.
std::string cells_text(const Index3& cells, const Index3& proportions = kCube);

}  // namespace mhdbench
