#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// A 128-bit checksum of words that each have an index, their `place`. Each word is enciphered
/// together with its index and the results are added, so the sum does not depend on the order of
/// the words or on which rank adds them. It detects accidents, not forgeries.
class Digest {
 public:
  void add(std::uint64_t stream, std::uint64_t place, std::uint64_t word);
  /// Adds a field on this rank's cells, or its faces of one normal, each with its place in the
  /// whole grid.
  void add(std::uint64_t stream, const Block& block, ConstView field, std::optional<Axis> normal);
  /// Adds what all other ranks have added. Collective.
  void merge(const Communicator& ranks) { ranks.sum(sum_); }
  [[nodiscard]] std::string hexadecimal() const;

 private:
  std::array<std::uint64_t, 2> sum_{};
};

std::string digest_of(std::string_view bytes);

}  // namespace mhdbench
