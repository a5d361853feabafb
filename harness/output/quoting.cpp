#include "harness/output/quoting.hpp"

#include <algorithm>

#include "harness/input/text.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {

namespace {

bool is_plain(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') ||
         (letter >= '0' && letter <= '9') ||
         std::string_view("-+=._").find(letter) != std::string_view::npos;
}

}  // namespace

std::string shell_quoted(std::string_view word) {
  const bool plain =
      std::ranges::all_of(word, [](char letter) { return is_plain(letter) || letter == '/'; });
  return plain && !word.empty() ? std::string(word) : "'" + replaced(word, "'", R"('\'')") + "'";
}

std::string safe_file_name(std::string_view name) {
  std::string safe(name);
  std::ranges::replace_if(safe, [](char letter) { return !is_plain(letter); }, '_');
  constexpr std::size_t kDigits = 8;
  const bool legible = std::ranges::all_of(
      name, [](char letter) { return is_plain(letter) || letter == '/' || letter == ' '; });
  return legible ? safe : safe + "-" + digest_of(name).substr(0, kDigits);
}

}  // namespace mhdbench
