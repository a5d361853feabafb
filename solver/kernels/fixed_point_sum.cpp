#include "solver/kernels/fixed_point_sum.hpp"

#include <cmath>
#include <limits>

namespace mhdbench {

double FixedPointSum::value() const {
  if (digits_.back() != 0) return std::numeric_limits<double>::quiet_NaN();
  FixedPointSum magnitude = *this;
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

}  // namespace mhdbench
