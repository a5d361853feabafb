#pragma once

#include <initializer_list>
#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

/// Fills halos: by messages along axes that are split, and by a periodic copy along the others.
class HaloExchange {
 public:
  explicit HaloExchange(const Block& block) : block_(block) {}

  /// Fills `width` layers on both sides of `box` along each of `axes`, corners included.
  /// The box must span the block along those axes. Collective among the neighbours along them.
  void fill(Box box, std::initializer_list<Axis> axes, Index width, View fields, int components);

  /// The two halves of fill(): along the axes that are whole, and along those that are split.
  void wrap(Box box, std::initializer_list<Axis> axes, Index width, View fields, int components);
  void exchange(Box box, std::initializer_list<Axis> axes, Index width, View fields,
                int components);

  /// Fills the whole halo of fields that have the block's layout.
  void fill(Array& fields);

 private:
  void exchange_along(const Box& box, Axis axis, Index width, View fields, int components);

  const Block& block_;
  std::vector<double> buffer_;
};

}  // namespace mhdbench
