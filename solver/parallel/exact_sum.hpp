#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "solver/parallel/communicator.hpp"

namespace mhdbench {

/// A sum of doubles without rounding, hence the same in any order and on any number of ranks.
///
/// The terms go into one fixed-point number that spans the whole range of doubles. It is stored
/// in 32-bit digits, each with 31 spare bits, so that carries are rarely propagated.
class ExactSum {
 public:
  void add(double term) {
    const auto bits = std::bit_cast<std::uint64_t>(term);
    const auto exponent = static_cast<int>(bits >> kFractionBits & kNonFinite);
    if (exponent == kNonFinite) {
      ++digits_.back();
      return;
    }
    // |term| = significand · 2^(position − 1074); subnormals lack the leading bit.
    const std::uint64_t fraction = bits & (kLeadingBit - 1);
    const std::uint64_t significand = exponent == 0 ? fraction : fraction | kLeadingBit;
    const int position = exponent == 0 ? 0 : exponent - 1;
    const int digit = position / kDigitBits;
    const int shift = position % kDigitBits;
    const std::uint64_t high = significand >> (kDigitBits - shift);
    const std::int64_t sign = 1 - 2 * static_cast<std::int64_t>(bits >> 63);
    digits_[digit] += sign * static_cast<std::int64_t>(significand << shift & kDigitMask);
    digits_[digit + 1] += sign * static_cast<std::int64_t>(high & kDigitMask);
    digits_[digit + 2] += sign * static_cast<std::int64_t>(high >> kDigitBits);
    if (++terms_since_carry_ == kTermsBetweenCarries) carry();
  }

  /// This rank's sum, to one unit in the last place; NaN if a term was not finite.
  [[nodiscard]] double value() const;

  /// The sum over all ranks. Collective.
  [[nodiscard]] double total(const Communicator& ranks) const;

 private:
  static constexpr int kFractionBits = 52;
  static constexpr int kNonFinite = 0x7ff;
  static constexpr std::uint64_t kLeadingBit = std::uint64_t{1} << kFractionBits;
  static constexpr int kDigitBits = 32;
  static constexpr std::uint64_t kDigitMask = 0xffffffff;
  static constexpr int kDigits = 68;
  static constexpr std::int64_t kTermsBetweenCarries = std::int64_t{1} << 30;

  void carry();

  /// The last entry is no digit: it counts the terms that were not finite.
  std::array<std::int64_t, kDigits + 1> digits_{};
  std::int64_t terms_since_carry_ = 0;
};

}  // namespace mhdbench
