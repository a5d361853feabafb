#include "harness/input/numbers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <optional>

#include "harness/input/text.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// Trimmed, unquoted and in lower case, with a plain minus sign.
std::string normalised(std::string_view text) {
  text = trimmed(text);
  if (text.size() >= 2 && text.front() == text.back() && (text[0] == '"' || text[0] == '\'')) {
    text = trimmed(text.substr(1, text.size() - 2));
  }
  std::string plain = replaced(text, "−", "-");
  for (char& letter : plain) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return plain;
}

template <class Number>
std::optional<Number> read_all(std::string_view text) {
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number number{};
  const char* end = std::to_address(text.end());
  const auto [rest, error] = std::from_chars(std::to_address(text.begin()), end, number);
  return error == std::errc{} && rest == end ? std::optional(number) : std::nullopt;
}

std::optional<double> read_real(std::string_view text) {
  const std::vector<std::string> parts = split(replaced(normalised(text), "d", "e"), '/');
  const auto above = read_all<double>(parts.front());
  const auto below = parts.size() == 2 ? read_all<double>(parts.back()) : 1.0;
  if (parts.size() > 2 || !above || !below || !std::isfinite(*below)) return std::nullopt;
  const double value = *above / *below;
  return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<std::int64_t> read_integer(std::string_view text) {
  const std::string plain = normalised(text);
  if (const auto exact = read_all<std::int64_t>(plain)) return exact;
  if (plain.ends_with(".000")) return std::nullopt;  // Is 1.000 one, or a thousand?
  const auto real = read_real(text);
  constexpr double kLargestExact = 0x1p53;
  if (!real || *real != std::round(*real) || std::abs(*real) > kLargestExact) return std::nullopt;
  return std::llround(*real);
}

}  // namespace

double parse_real(std::string_view text) {
  if (const auto value = read_real(text)) return *value;
  throw InputError(fmt::format(
      "'{}' is not a finite number; write it like 0.25, 1e-4 or 5/3{}", text,
      text.find(',') != std::string_view::npos ? ", with a decimal point and no comma" : ""));
}

std::int64_t parse_integer(std::string_view text) {
  if (const auto value = read_integer(text)) return *value;
  throw InputError(fmt::format("'{}' is not a whole number; write it like 1000 or 1e3", text));
}

bool parse_flag(std::string_view text) {
  const std::string word = normalised(text);
  if (word == "true" || word == "yes" || word == "on" || word == "1") return true;
  if (word == "false" || word == "no" || word == "off" || word == "0") return false;
  throw InputError(fmt::format("'{}' is neither true nor false", text));
}

Index3 parse_cells(std::string_view text, const Index3& proportions) {
  std::string plain = replaced(normalised(text), "×", "x");
  Index3 shape = proportions;
  bool raised = false;
  for (const auto& [power, its_shape] : {std::pair<std::string_view, Index3>{"^3", kCube},
                                         {"**3", kCube},
                                         {"³", kCube},
                                         {"^2", kSquare},
                                         {"**2", kSquare},
                                         {"²", kSquare}}) {
    if (raised || !plain.ends_with(power)) continue;
    plain.resize(plain.size() - power.size());
    shape = its_shape;
    raised = true;
  }
  const std::vector<std::string> sides = split(replaced(plain, "*", "x"), 'x');
  constexpr Index kLargestSide = Index{1} << 20;
  const Index3 cells = per_axis([&](Axis axis) -> Index {
    return axis < sides.size() ? read_integer(sides[axis]).value_or(0) : 1;
  });
  if (sides.empty() || sides.size() > (raised ? 1 : 3) || std::ranges::min(cells) < 1 ||
      std::ranges::max(cells) > kLargestSide) {
    throw InputError(fmt::format(
        "'{}' is not a grid size; write it like 64, 64^3, 48x32x40 or 256x128, with 1 to {} cells "
        "a side",
        text, kLargestSide));
  }
  return sides.size() == 1 ? grid_of(cells[kX], shape) : cells;
}

double parse_duration(std::string_view text) {
  std::string plain = normalised(text);
  constexpr std::array kUnits{std::pair{'s', 1.0}, std::pair{'m', 60.0}, std::pair{'h', 3600.0},
                              std::pair{'d', 86400.0}};
  std::size_t unit = 0;
  while (unit < kUnits.size() && !plain.ends_with(kUnits[unit].first)) ++unit;
  const bool clock = plain.find(':') != std::string::npos;
  if (unit < kUnits.size() && !clock) {
    plain.pop_back();
  } else {
    unit = 0;
  }
  // The fields are read from the right, seconds first. So D- is allowed only before HH:MM:SS.
  const bool has_days = std::ranges::count(plain, ':') == 2;
  std::vector<std::string> fields = split(has_days ? replaced(plain, "-", ":") : plain, ':');
  double seconds = 0;
  for (; !fields.empty() && unit < kUnits.size(); fields.pop_back(), ++unit) {
    const auto value = read_real(fields.back());
    if (!value || *value < 0) break;
    seconds += *value * kUnits[unit].second;
  }
  if (fields.empty() && seconds > 0 && std::isfinite(seconds)) return seconds;
  throw InputError(
      fmt::format("'{}' is not a duration; write it like 90s, 15m, 2h or 01:30:00", text));
}

std::string cells_text(const Index3& cells, const Index3& proportions) {
  const Index longest = std::ranges::max(cells);
  if (cells == grid_of(longest, proportions)) return std::to_string(longest);
  return fmt::format("{}x{}x{}", cells[kX], cells[kY], cells[kZ]);
}

}  // namespace mhdbench
