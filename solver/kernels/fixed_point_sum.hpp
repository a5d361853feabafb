#pragma once

#include <array>
#include <bit>
#include <cstdint>

namespace mhdbench {

/// A sum of doubles without rounding, and hence the same in any order.
///
/// The terms go into one fixed-point number that spans the whole range of doubles. It is stored
/// in 32-bit digits, each with 31 spare bits, so that carries are rarely propagated.
class FixedPointSum {
  static constexpr int kDigits = 68;

 public:
  /// Adding the Words of up to 2³¹ sums entry by entry, modulo 2⁶⁴, gives the Words of their total.
  using Words = std::array<std::uint64_t, kDigits + 1>;

  FixedPointSum() = default;
  explicit FixedPointSum(const Words& words) { add(words); }

  constexpr void add(double term) {
    add_uncarried(term);
    if (++terms_since_carry_ == kTermsBetweenCarries) carry();
  }

  /// For a sum that is read only by uncarried_word().
  constexpr void add_uncarried(double term) {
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
  }

  void add(const Words& words) {
    carry();
    for (int i = 0; i <= kDigits; ++i) digits_[i] += static_cast<std::int64_t>(words[i]);
    carry();
  }

  void add(const FixedPointSum& other) { add(other.words()); }

  [[nodiscard]] constexpr Words words() const {
    FixedPointSum sum = *this;
    sum.carry();
    Words words{};
    for (int i = 0; i <= kDigits; ++i) words[i] = static_cast<std::uint64_t>(sum.digits_[i]);
    return words;
  }

  /// One entry of Words, without the cost of the carries. Such entries may be added only if all of
  /// their sums together have fewer than 2³¹ terms.
  [[nodiscard]] constexpr std::uint64_t uncarried_word(std::size_t i) const {
    return static_cast<std::uint64_t>(digits_[i]);
  }

  /// The sum to one unit in the last place; NaN if a term was not finite.
  [[nodiscard]] double value() const;

 private:
  static constexpr int kFractionBits = 52;
  static constexpr int kNonFinite = 0x7ff;
  static constexpr std::uint64_t kLeadingBit = std::uint64_t{1} << kFractionBits;
  static constexpr int kDigitBits = 32;
  static constexpr std::uint64_t kDigitMask = 0xffffffff;
  static constexpr std::int64_t kTermsBetweenCarries = std::int64_t{1} << 30;

  /// Afterwards every digit but the highest lies in [0, 2³²), and the highest holds the sign.
  constexpr void carry() {
    for (int digit = 0; digit + 1 < kDigits; ++digit) {
      digits_[digit + 1] += digits_[digit] >> kDigitBits;
      digits_[digit] &= static_cast<std::int64_t>(kDigitMask);
    }
    terms_since_carry_ = 0;
  }

  /// The last entry is not a digit: it counts the terms that were not finite.
  std::array<std::int64_t, kDigits + 1> digits_{};
  std::int64_t terms_since_carry_ = 0;
};

}  // namespace mhdbench
