#pragma once

#include <mutex>
#include <type_traits>

#include "solver/parallel/block.hpp"
#include "solver/parallel/exact_sum.hpp"
#include "solver/parallel/parts.hpp"

namespace mhdbench {

/// The mean over the whole grid, given the sum over this rank's cells. Collective.
inline double mean_of_sum(const Block& block, const FixedPointSum& own) {
  return ExactSum(own.words()).total(block.ranks()) /
         static_cast<double>(block.grid().cell_count());
}

/// Like volume_means(), in the block's threads. Each thread calls `make_values()` once, for a
/// function of its own.
template <class MakeValues>
auto volume_means_in_threads(const Block& block, MakeValues make_values) {
  std::invoke_result_t<std::invoke_result_t<MakeValues>, Index3> means{};
  using Sums = std::array<FixedPointSum, sizeof(means) / sizeof(double)>;
  Sums totals;
  std::mutex turn;
  for_each_part(block, [&](const Box& part) {
    auto&& values = make_values();
    Sums sums;
    for_each_index(part, [&](const Index3& cell) {
      const auto terms = values(cell);
      for (std::size_t i = 0; i < sums.size(); ++i) sums[i].add(terms[i]);
    });
    const std::scoped_lock lock(turn);
    for (std::size_t i = 0; i < sums.size(); ++i) totals[i].add(sums[i]);
  });
  for (std::size_t i = 0; i < totals.size(); ++i) means[i] = mean_of_sum(block, totals[i]);
  return means;
}

/// The means over the whole grid of the std::array that `values(cell)` returns for each of this
/// rank's cells. They have the same bits for any decomposition. Collective.
template <class Values>
auto volume_means(const Block& block, Values values) {
  return volume_means_in_threads(block.with_threads(1), [&]() -> Values& { return values; });
}

/// The same for a function that several threads may call at once.
template <class Values>
auto volume_means_of_pure(const Block& block, const Values& values) {
  return volume_means_in_threads(block, [&]() -> const Values& { return values; });
}

template <class Value>
double volume_mean(const Block& block, Value value) {
  return volume_means(block, [&](const Index3& cell) { return std::array{value(cell)}; })[0];
}

}  // namespace mhdbench
