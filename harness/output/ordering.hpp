#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <list>

namespace mhdbench {

/// Replaces std::ranges::stable_sort, which makes Clang warn of a deprecation in GCC 12's library.
template <class Items, class Less, class Key = std::identity>
void sort_stably(Items& items, Less less, Key key = {}) {
  std::list<typename Items::value_type> list(std::make_move_iterator(items.begin()),
                                             std::make_move_iterator(items.end()));
  list.sort([&](const auto& first, const auto& second) { return less(key(first), key(second)); });
  std::ranges::move(list, items.begin());
}

}  // namespace mhdbench
