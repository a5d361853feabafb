#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cases/representation.hpp"

namespace mhdbench {

/// A failure that a code's authors know of. It matches any check in what it leaves open.
struct ExpectedFailure {
  std::optional<std::string> case_name;
  std::optional<std::string> scheme;  ///< As CODE/SCHEME.
  std::optional<std::string> metric;
  std::string why;
};

/// What another code says of itself that bears on its verdict. Our solver has the defaults.
struct Declarations {
  std::vector<std::string> features;
  std::vector<std::string> unconserved;  ///< Some of "mass", "momentum" and "energy".
  std::vector<ExpectedFailure> expected_failures;
  Representation form;
};

}  // namespace mhdbench
