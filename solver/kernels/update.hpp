#pragma once

#include <optional>
#include <vector>

#include "solver/mesh/loop.hpp"

namespace mhdbench::kernels {

struct WeightedField {
  ConstView field;
  double weight;
};

/// Applies a Stage, whose formula is in time/ode_system.hpp, to one variable. The base, the terms'
/// fields and `keep` share one layout, and `keep` may be one of the others.
struct Update {
  static constexpr std::size_t kMostTerms = 24;

  Loop loop;
  double step;
  View variable;
  std::optional<ConstView> base;
  double euler_weight;
  std::vector<WeightedField> terms;
  std::optional<View> keep;
  double own_weight = 0;
  double kept_weight = 0;
};

struct CellUpdate : Update {
  ConstView rate;
};

struct FaceUpdate : Update {
  Axis normal;
  Vector3 spacing;
  ConstView electric;  ///< All three components; the rate is −∇×E.
};

struct Curl {
  Loop loop;
  Axis normal;
  Vector3 spacing;
  ConstView electric;
  View faces;
};

void update_cells(const CellUpdate& arguments);
void update_faces(const FaceUpdate& arguments);
/// Writes −∇×E on the faces, which is the rate that update_faces() uses.
void negative_curl(const Curl& arguments);

}  // namespace mhdbench::kernels
