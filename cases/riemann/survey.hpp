#pragma once

#include <array>
#include <cstdint>

#include "cases/riemann/waves.hpp"

namespace mhdbench::riemann {

/// A Riemann problem in a tube from 0 to 1, with the jump in the middle.
struct RandomTube {
  Medium medium;
  std::array<Gas, 2> gas;
  double end_time = 0;
};

/// Problem `number` of the survey with this seed. docs/cases.md gives the distribution.
RandomTube random_tube(std::uint64_t seed, std::uint64_t number);

}  // namespace mhdbench::riemann
