#include "harness/input/text.hpp"

#include <algorithm>
#include <array>
#include <bit>

namespace mhdbench {

using namespace std::string_view_literals;

std::string_view trimmed(std::string_view text) {
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : {" "sv, "\t"sv, "\r"sv, "\n"sv, "\u00A0"sv}) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::string replaced(std::string_view text, std::string_view from, std::string_view to) {
  std::string result;
  for (std::size_t place = 0; (place = text.find(from)) != std::string_view::npos;) {
    result.append(text.substr(0, place)).append(to);
    text.remove_prefix(place + from.size());
  }
  return result.append(text);
}

std::size_t characters_in(std::string_view text) {
  return std::ranges::count_if(text, [](unsigned char byte) { return std::countl_one(byte) != 1; });
}

char32_t take_character(std::string_view& text) {
  const auto lead = static_cast<unsigned char>(text.front());
  const auto ones = static_cast<unsigned>(std::countl_one(lead));
  char32_t code = lead & (0x7FU >> ones);
  const std::string_view bytes = text.substr(0, std::max(ones, 1U));
  for (const unsigned char byte : bytes.substr(1)) code = code << 6U | (byte & 0x3FU);
  text.remove_prefix(bytes.size());
  return code;
}

std::string valid_utf8(std::string_view bytes) {
  constexpr std::array<char32_t, 5> kSmallestOfLength{0, 0, 0x80, 0x800, 0x10000};
  std::string text;
  while (!bytes.empty()) {
    const int ones = std::countl_one(static_cast<unsigned char>(bytes.front()));
    std::string_view rest = bytes;
    const char32_t code = take_character(rest);
    const std::string_view read = bytes.substr(0, bytes.size() - rest.size());
    const bool whole = ones == 0 || (ones <= 4 && std::ssize(read) == ones &&
                                     characters_in(read) == 1 && code >= kSmallestOfLength[ones]);
    const bool allowed =
        code < 0xD800 || (code >= 0xE000 && code < 0xFFFE) || (code > 0xFFFF && code <= 0x10FFFF);
    text += whole && allowed ? read : "\uFFFD"sv;
    bytes.remove_prefix(whole && allowed ? read.size() : 1);
  }
  return text;
}

std::vector<std::string> split(std::string_view text, char separator) {
  std::vector<std::string> parts;
  for (std::size_t place = 0; (place = text.find(separator)) != std::string_view::npos;) {
    parts.emplace_back(trimmed(text.substr(0, place)));
    text.remove_prefix(place + 1);
  }
  parts.emplace_back(trimmed(text));
  return parts;
}

}  // namespace mhdbench
