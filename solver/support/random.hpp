#pragma once

#include <array>
#include <complex>
#include <cstdint>

namespace mhdbench {

/// Random numbers that depend on nothing but a seed, a stream and a counter. Whoever asks for the
/// same counter gets the same number, on any rank and in any order.
class Random {
 public:
  using Counter = std::array<std::uint64_t, 4>;

  Random(std::uint64_t seed, std::uint64_t stream) : key_{seed, stream} {}

  /// Two independent numbers, uniform in (0, 1].
  [[nodiscard]] std::array<double, 2> uniform(const Counter& counter) const;
  /// A normal random number whose real and imaginary parts are independent, with mean 0 and
  /// variance 1.
  [[nodiscard]] std::complex<double> gaussian(const Counter& counter) const;

 private:
  std::array<std::uint64_t, 2> key_;
};

}  // namespace mhdbench
