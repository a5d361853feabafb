#include "harness/case_file/formula_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <regex>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"

namespace mhdbench {

FormulaText::FormulaText(std::string typed) : typed_(std::move(typed)) {
  std::ranges::replace_if(typed_, [](unsigned char letter) { return letter < ' '; }, ' ');
  constexpr std::array<std::pair<std::string_view, std::string_view>, 11> kSpellings{
      {{"**", "^"},
       {"−", "-"},
       {"–", "-"},
       {"×", "*"},
       {"·", "*"},
       {"π", " pi "},
       {"²", "^2 "},
       {"³", "^3 "},
       {"≤", "<="},
       {"≥", ">="},
       {"\u00A0", " "}}};
  std::size_t character = 0;
  for (std::string_view rest = typed_; !rest.empty();) {
    const auto* special = std::ranges::find_if(
        kSpellings, [&](const auto& spelling) { return rest.starts_with(spelling.first); });
    const std::string_view read = special != kSpellings.end() ? special->first : rest.substr(0, 1);
    // The parser wants a function's bracket right after its name.
    while (read == "(" && plain_.ends_with(' ')) {
      plain_.pop_back();
      origins_.pop_back();
    }
    for (const char letter : special != kSpellings.end() ? special->second : read) {
      plain_ += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
      origins_.push_back(character);
    }
    character += characters_in(read);
    rest.remove_prefix(read.size());
  }
  origins_.push_back(character);
}

std::optional<FormulaText::Flaw> FormulaText::first_trap() const {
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
  static const std::regex number(R"((\d+\.?\d*|\.\d+)([de][-+]?\d+)?)");
  std::cmatch found;
  if (!std::regex_search(text, found, number, std::regex_constants::match_continuous)) return 0;
  *value = parse_real(found.str());
  *position += static_cast<int>(found.length());
  return 1;
}

}  // namespace mhdbench
