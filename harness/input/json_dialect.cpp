#include "harness/input/json_dialect.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

constexpr std::string_view kJsonBlanks = " \t\r\n";

bool is_decimal_digit(char letter) { return letter >= '0' && letter <= '9'; }

/// The length of the first token: a string, a comment, a punctuation mark or a bare word.
std::size_t token_length(std::string_view text) {
  if (text.starts_with("//")) return std::min(text.find('\n'), text.size());
  if (text.starts_with("/*")) return std::min(text.find("*/", 2), text.size() - 2) + 2;
  if (!text.starts_with('"'))
    return std::clamp<std::size_t>(text.find_first_of(" \t\r\n\"/,:[]{}"), 1, text.size());
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

std::string strict_word(std::string word) {
  if (word == "True" || word == "TRUE") return "true";
  if (word == "False" || word == "FALSE") return "false";
  if (word == "None") return "null";
  const std::size_t first = word.starts_with('-') || word.starts_with('+') ? 1 : 0;
  if (word[first] == '.' && is_decimal_digit(word[first + 1])) word.insert(first, "0");
  if (!is_decimal_digit(word[first])) return word;
  const std::size_t point = word.find('.');
  if (point != std::string::npos && !is_decimal_digit(word[point + 1])) word.insert(point + 1, "0");
  return word.starts_with('+') ? word.substr(1) : word;
}

}  // namespace

std::string as_strict_json(std::string_view text) {
  std::string strict;
  bool after_value = false;
  std::size_t comma = std::string::npos;  // The place of a comma that may be a trailing one.
  const auto drop_comma = [&] {
    if (comma != std::string::npos) strict[comma] = ' ';
  };
  int depth = 0;
  while (!text.empty()) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    if (kJsonBlanks.find(token.front()) != std::string_view::npos || token.starts_with("//") ||
        token.starts_with("/*")) {
      strict += token;
      continue;
    }
    const bool opens = token == "[" || token == "{";
    const bool closes = token == "]" || token == "}";
    if (closes) drop_comma();
    depth += (opens ? 1 : 0) - (closes ? 1 : 0);
    comma = token == "," && after_value ? strict.size() : std::string::npos;
    after_value = !opens && token != "," && token != ":";
    strict += strict_word(std::string(token));
  }
  if (depth == 0) drop_comma();
  return strict;
}

}  // namespace mhdbench
