#pragma once

#include <type_traits>

#include "solver/parallel/block.hpp"
#include "solver/parallel/exact_sum.hpp"

namespace mhdbench {

/// The mean over the whole grid, given the sum over this rank's cells. Collective.
inline double mean_of_sum(const Block& block, const FixedPointSum& own) {
  return ExactSum(own.words()).total(block.ranks()) /
         static_cast<double>(block.grid().cell_count());
}

/// The means over the whole grid of the std::array that `values(cell)` returns for each of this
/// rank's cells. They have the same bits for any decomposition. Collective.
template <class Values>
auto volume_means(const Block& block, Values values) {
  std::invoke_result_t<Values, Index3> means{};
  std::array<FixedPointSum, sizeof(means) / sizeof(double)> sums;
  for_each_index(block.cells(), [&](const Index3& cell) {
    const auto terms = values(cell);
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i].add(terms[i]);
  });
  for (std::size_t i = 0; i < sums.size(); ++i) means[i] = mean_of_sum(block, sums[i]);
  return means;
}

template <class Value>
double volume_mean(const Block& block, Value value) {
  return volume_means(block, [&](const Index3& cell) { return std::array{value(cell)}; })[0];
}

}  // namespace mhdbench
