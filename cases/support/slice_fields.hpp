#pragma once

#include <functional>
#include <string>
#include <vector>

#include "solver/diagnostics/gradients.hpp"

namespace mhdbench {

/// A quantity that a slice can show.
struct SliceField {
  std::string name;
  std::function<double(const LocalFlow&, const Physics&)> value;
  bool needs_gradients = false;
};

const std::vector<SliceField>& slice_fields();

}  // namespace mhdbench
