#pragma once

#include <doctest/doctest.h>

#include <cmath>
#include <string>

#include "solver/parallel/communicator.hpp"

namespace mhdbench::testing {

/// For tests that run on each rank by itself.
struct Alone {
  Communicator ranks{MPI_COMM_SELF};
};

/// The message of the `Error` that `action` throws, or an empty string.
template <class Error, class Action>
std::string message_of(Action action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return {};
}

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

/// The larger of two errors. Unlike std::max, it never drops a NaN.
inline double worse(double first, double second) {
  return std::isnan(first) || first > second ? first : second;
}

inline doctest::Approx within(double expected, double relative) {
  return doctest::Approx(expected).epsilon(relative).scale(0);
}

}  // namespace mhdbench::testing
