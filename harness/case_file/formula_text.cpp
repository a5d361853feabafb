#include "harness/case_file/formula_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <span>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"

namespace mhdbench {

namespace {

/// The start of a typed text, and its plain spelling.
struct Spelling {
  std::string_view typed;
  std::string_view plain;
};

constexpr std::array<Spelling, 9> kSymbols{{{"**", "^"},
                                            {"−", "-"},
                                            {"–", "-"},
                                            {"×", "*"},
                                            {"·", "*"},
                                            {"π", " pi "},
                                            {"≤", "<="},
                                            {"≥", ">="},
                                            {"\u00A0", " "}}};

constexpr std::array<Spelling, 10> kRaisedDigits{{{"⁰", "0"},
                                                  {"¹", "1"},
                                                  {"²", "2"},
                                                  {"³", "3"},
                                                  {"⁴", "4"},
                                                  {"⁵", "5"},
                                                  {"⁶", "6"},
                                                  {"⁷", "7"},
                                                  {"⁸", "8"},
                                                  {"⁹", "9"}}};

const Spelling* spelling_at(std::string_view text, std::span<const Spelling> spellings) {
  const auto found = std::ranges::find_if(
      spellings, [&](const Spelling& spelling) { return text.starts_with(spelling.typed); });
  return found == spellings.end() ? nullptr : &*found;
}

/// Removes a number in superscript from the start of the text, and returns it as a power, such as
/// "^23 ". Without such a number, it returns an empty text.
std::string take_superscript(std::string_view& text) {
  constexpr std::string_view kMinus = "⁻";
  const bool negative = text.starts_with(kMinus);
  std::string_view rest = text.substr(negative ? kMinus.size() : 0);
  std::string digits;
  while (const Spelling* digit = spelling_at(rest, kRaisedDigits)) {
    digits += digit->plain;
    rest.remove_prefix(digit->typed.size());
  }
  if (digits.empty()) return {};
  text = rest;
  return negative ? "^(-" + digits + ") " : "^" + digits + " ";
}

/// Removes a symbol, or else one byte, from the start of the text, and returns its plain spelling.
std::string take_symbol(std::string_view& text) {
  if (const Spelling* symbol = spelling_at(text, kSymbols)) {
    text.remove_prefix(symbol->typed.size());
    return std::string(symbol->plain);
  }
  const char letter = text.front();
  text.remove_prefix(1);
  return {letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter};
}

constexpr std::string_view kDecimalDigits = "0123456789";

}  // namespace

FormulaText::FormulaText(std::string typed) : typed_(std::move(typed)) {
  std::ranges::replace_if(typed_, [](unsigned char letter) { return letter < ' '; }, ' ');
  std::size_t character = 0;
  for (std::string_view rest = typed_; !rest.empty();) {
    const std::string_view before = rest;
    const std::string power = take_superscript(rest);
    const std::string plain = power.empty() ? take_symbol(rest) : power;
    // The parser wants a function's bracket right after its name.
    while (plain == "(" && plain_.ends_with(' ')) {
      plain_.pop_back();
      origins_.pop_back();
    }
    plain_ += plain;
    origins_.resize(plain_.size(), character);
    if (!power.empty()) ends_of_superscripts_.push_back(plain_.size() - 1);
    character += characters_in(before.substr(0, before.size() - rest.size()));
  }
  origins_.push_back(character);
}

/// Comparisons bind more tightly than && and ||, and group from the left. So it is enough to put
/// "!=0" at the end of each operand.
std::string FormulaText::with_explicit_truth() const {
  std::string text;
  std::vector<bool> in_right_operand{false};  // Within each open bracket.
  for (std::size_t i = 0; i < plain_.size(); ++i) {
    const char letter = plain_[i];
    const bool logical = (letter == '&' || letter == '|') && plain_[i + 1] == letter;
    if (logical || std::string_view(",?:)").find(letter) != std::string_view::npos) {
      if (logical || in_right_operand.back()) text += "!=0";
      in_right_operand.back() = logical;
    }
    if (letter == '(') in_right_operand.push_back(false);
    if (letter == ')' && in_right_operand.size() > 1) in_right_operand.pop_back();
    text += letter;
  }
  return in_right_operand.back() ? text + "!=0" : text;
}

std::vector<std::string> FormulaText::words() const {
  constexpr std::string_view kOfAWord = "abcdefghijklmnopqrstuvwxyz0123456789_";
  std::vector<std::string> found;
  for (std::size_t start = plain_.find_first_of(kOfAWord); start != std::string::npos;) {
    const std::size_t end = plain_.find_first_not_of(kOfAWord, start);
    if (plain_[start] >= 'a') found.push_back(plain_.substr(start, end - start));
    start = plain_.find_first_of(kOfAWord, end);
  }
  return found;
}

std::optional<FormulaText::Flaw> FormulaText::first_trap() const {
  for (const std::size_t end : ends_of_superscripts_) {
    const std::size_t next = plain_.find_first_not_of(' ', end);
    if (next != std::string::npos && plain_[next] == '^')
      return Flaw{next, "a power of a power is ambiguous; add brackets"};
  }
  std::vector<bool> compared{false};  // Within each open bracket, since its last separator.
  for (std::size_t i = 0; i < plain_.size(); ++i) {
    const char letter = plain_[i];
    const auto is_any = [&](std::string_view some) { return some.find(letter) != some.npos; };
    if (letter < ' ' || letter > '~' || is_any("\"[]{}%;"))
      return Flaw{i, "this character has no meaning in a formula"};
    if (letter == ',' && compared.size() == 1)
      return Flaw{i, "a comma outside a function; write numbers with a decimal point"};
    if (letter == '(') compared.push_back(false);
    if (letter == ')' && compared.size() > 1) compared.pop_back();
    if (is_any(",?:&|")) compared.back() = false;
    if (!is_any("<>=!")) continue;
    const bool pair = plain_[i + 1] == '=';
    if (letter == '=' && !pair) return Flaw{i, "give just the right side, and compare with =="};
    if (compared.back()) return Flaw{i, "comparisons do not chain; write a < b && b < c"};
    compared.back() = true;
    i += pair ? 1 : 0;
  }
  return std::nullopt;
}

std::string FormulaText::describe(const Flaw& flaw) const {
  const std::size_t character = origins_[std::min(flaw.place, plain_.size())];
  return fmt::format("character {}: {}\n    {}\n    {:>{}}", character + 1, flaw.cause, typed_, '^',
                     character + 1);
}

int read_number(const char* text, int* position, double* value) {
  const std::string_view all = text;
  const auto after_digits = [&](std::size_t start) {
    return std::min(all.find_first_not_of(kDecimalDigits, start), all.size());
  };
  const std::size_t whole = after_digits(0);
  std::size_t end = text[whole] == '.' ? after_digits(whole + 1) : whole;
  if (whole == 0 && end <= 1) return 0;
  if (text[end] == 'e' || text[end] == 'd') {
    const std::size_t exponent = end + (text[end + 1] == '-' || text[end + 1] == '+' ? 2 : 1);
    if (after_digits(exponent) > exponent) end = after_digits(exponent);
  }
  *value = parse_real(all.substr(0, end));
  *position += static_cast<int>(end);
  return 1;
}

}  // namespace mhdbench
