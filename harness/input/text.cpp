#include "harness/input/text.hpp"

#include <utf8.h>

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
  const std::string valid = valid_utf8(text);
  return utf8::distance(valid.begin(), valid.end());
}

std::u32string code_points(std::string_view bytes) { return utf8::utf8to32(valid_utf8(bytes)); }

std::string valid_utf8(std::string_view bytes) {
  // XML forbids these two.
  return replaced(replaced(utf8::replace_invalid(std::string(bytes)), "\uFFFE", "\uFFFD"), "\uFFFF",
                  "\uFFFD");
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
