#pragma once

#include <algorithm>

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// Memory that several users take in turns, each in a layout of its own.
class SharedScratch {
 public:
  /// Each user says what it needs. The owner then calls allocate().
  void require(const Layout& layout, int components) {
    if (components_ == 0 || layout.values_per_component() > largest_.values_per_component())
      largest_ = layout;
    components_ = std::max(components_, components);
  }
  void allocate() { memory_ = Array(largest_, components_); }

  [[nodiscard]] View arranged_as(const Layout& layout) { return memory_.arranged_as(layout); }

 private:
  Layout largest_;
  int components_ = 0;
  Array memory_;
};

}  // namespace mhdbench
