#include "solver/support/digest.hpp"

#include <Random123/threefry.h>
#include <fmt/format.h>

#include <bit>
#include <mutex>

#include "solver/parallel/parts.hpp"

namespace mhdbench {

void Digest::add(std::uint64_t stream, std::uint64_t place, std::uint64_t word) {
  const auto words = r123::Threefry2x64{}({{place, word}}, {{stream, 0}});
  sum_[0] += words[0];
  sum_[1] += words[1];
}

void Digest::add(std::uint64_t stream, const Block& block, ConstView field,
                 std::optional<Axis> normal) {
  const Grid places{block.grid().places(normal)};
  std::mutex turn;
  for_each_part(block, block.places(normal), block.layer_axis(), [&](const Box& part) {
    Digest own;
    for_each_index(part, [&](const Index3& cell) {
      own.add(stream, places.ordinal(block.global(cell)),
              std::bit_cast<std::uint64_t>(field(cell)));
    });
    const std::scoped_lock lock(turn);
    sum_ = {sum_[0] + own.sum_[0], sum_[1] + own.sum_[1]};
  });
}

std::string Digest::hexadecimal() const { return fmt::format("{:016x}{:016x}", sum_[0], sum_[1]); }

std::string digest_of(std::string_view bytes) {
  Digest digest;
  for (std::size_t place = 0; place < bytes.size(); place += sizeof(std::uint64_t)) {
    std::uint64_t word = 0;
    for (const char byte : bytes.substr(place, sizeof(word))) {
      word = word << 8U | static_cast<unsigned char>(byte);
    }
    digest.add(bytes.size(), place, word);
  }
  return digest.hexadecimal();
}

}  // namespace mhdbench
