#pragma once

#include <cstdint>

namespace mhdbench {

/// How many cells of the whole grid took each level of a shock-capturing scheme, summed over
/// stages.
struct LevelCounts {
  std::int64_t all = 0;
  std::int64_t fifth_order = 0;
  std::int64_t first_order = 0;

  LevelCounts& operator+=(const LevelCounts& more) {
    return *this = {all + more.all, fifth_order + more.fifth_order, first_order + more.first_order};
  }
};

}  // namespace mhdbench
