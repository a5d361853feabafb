#include "solver/parallel/exact_sum.hpp"

#include <cmath>
#include <limits>

namespace mhdbench {

/// Afterwards every digit but the highest lies in [0, 2³²), and the highest holds the sign.
void ExactSum::carry() {
  for (int digit = 0; digit + 1 < kDigits; ++digit) {
    digits_[digit + 1] += digits_[digit] >> kDigitBits;
    digits_[digit] &= static_cast<std::int64_t>(kDigitMask);
  }
  terms_since_carry_ = 0;
}

double ExactSum::value() const {
  if (digits_.back() != 0) return std::numeric_limits<double>::quiet_NaN();
  ExactSum magnitude = *this;
  magnitude.carry();
  const bool negative = magnitude.digits_[kDigits - 1] < 0;
  if (negative) {
    for (std::int64_t& digit : magnitude.digits_) digit = -digit;
    magnitude.carry();
  }
  constexpr int kLowestExponent = -1074;
  double sum = 0;
  for (int digit = 0; digit < kDigits; ++digit) {
    sum += std::ldexp(static_cast<double>(magnitude.digits_[digit]),
                      digit * kDigitBits + kLowestExponent);
  }
  return negative ? -sum : sum;
}

double ExactSum::total(const Communicator& ranks) const {
  ExactSum sum = *this;
  sum.carry();
  auto words = std::bit_cast<std::array<std::uint64_t, kDigits + 1>>(sum.digits_);
  ranks.sum(words);
  sum.digits_ = std::bit_cast<decltype(digits_)>(words);
  return sum.value();
}

}  // namespace mhdbench
