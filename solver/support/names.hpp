#pragma once

#include <iterator>
#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// Returns the name in lower case, with '_' for '-'.
std::string folded_name(std::string_view name);

/// The position of `name` among `known`, whatever its case and with '-' and '_' alike.
/// Throws an InputError that suggests the nearest name; `kind` says what the names are of.
std::size_t find_name(const std::vector<std::string>& known, std::string_view name,
                      std::string_view kind);

/// The item whose `name` member matches.
template <class Items>
const auto& find_named(const Items& items, std::string_view name, std::string_view kind) {
  std::vector<std::string> known;
  known.reserve(std::size(items));
  for (const auto& item : items) known.emplace_back(item.name);
  return items[find_name(known, name, kind)];
}

}  // namespace mhdbench
