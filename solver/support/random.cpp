#include "solver/support/random.hpp"

#include <Random123/philox.h>

#include <Random123/uniform.hpp>
#include <numbers>

namespace mhdbench {

std::array<double, 2> Random::uniform(const Counter& counter) const {
  const auto words =
      r123::Philox4x64{}({{counter[0], counter[1], counter[2], counter[3]}}, {{key_[0], key_[1]}});
  return {r123::u01<double>(words[0]), r123::u01<double>(words[1])};
}

std::complex<double> Random::gaussian(const Counter& counter) const {
  const auto [radial, angular] = uniform(counter);  // Box and Muller's method
  return std::polar(std::sqrt(-2 * std::log(radial)), 2 * std::numbers::pi * angular);
}

}  // namespace mhdbench
