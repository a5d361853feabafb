#pragma once

#include "solver/fields/host_copy.hpp"
#include "solver/problem.hpp"

namespace mhdbench {

/// Keeps an array in any place filled with a GivenField. The host evaluates the field when the time
/// changes, and a steady one only once.
class SampledField {
 public:
  /// Allocates `values`, and keeps references to it and to the field.
  SampledField(const Block& block, const GivenField& field, int components, Array& values)
      : host_block_(block.at(Place::kHost)),
        field_(field),
        values_(values),
        on_host_(block.layout_without_halo(), components) {
    values = Array(block.layout_without_halo(), components);
  }

  void move_to(double time) {
    if (time_ && (field_.steady || time == *time_)) return;
    on_host_.edit(values_, [&](Array& values) { field_.set(host_block_, time, values[0]); });
    time_ = time;
  }

 private:
  Block host_block_;
  const GivenField& field_;
  Array& values_;
  HostCopy<Array> on_host_;
  std::optional<double> time_;
};

}  // namespace mhdbench
