#include "solver/support/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

char folded(char letter) {
  if (letter == '-') return '_';
  return letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
}

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t replaced = diagonal + (folded(letter) == folded(b[j - 1]) ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

std::string folded_name(std::string_view name) {
  std::string result(name);
  std::ranges::transform(result, result.begin(), folded);
  return result;
}

std::size_t find_name(const std::vector<std::string>& known, std::string_view name,
                      std::string_view kind) {
  const auto found = std::ranges::find_if(known, [&](std::string_view candidate) {
    return std::ranges::equal(candidate, name, {}, folded, folded);
  });
  if (found != known.end()) return found - known.begin();

  std::vector<std::size_t> distances;
  distances.reserve(known.size());
  for (const std::string& candidate : known) distances.push_back(edit_distance(name, candidate));
  const std::size_t nearest = std::ranges::min_element(distances) - distances.begin();
  const bool close = !known.empty() && 2 * distances[nearest] <= known[nearest].size();
  throw InputError(fmt::format("unknown {} '{}'{} The choices are {}", kind, name,
                               close ? fmt::format("; did you mean '{}'?", known[nearest]) : ".",
                               fmt::join(known, ", ")));
}

}  // namespace mhdbench
