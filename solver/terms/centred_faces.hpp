#pragma once

#include "solver/blocking/face_difference.hpp"
#include "solver/blocking/slabs.hpp"
#include "solver/fluxes/balance.hpp"

namespace mhdbench {

/// Takes cell averages to the faces of one normal with no side preferred: WENO, then the mean of
/// the two sides. The averages need their halo.
class CentredFaces {
 public:
  CentredFaces(const Block& block, Axis normal, const Weno& weno);

  [[nodiscard]] Axis normal() const { return slabs_.normal(); }

  /// Takes factor · `averages` to the faces, and adds it to the balance as a variable's flux.
  void add_flux(int variable, double factor, ConstView averages, Balance& balance);
  /// Sets `result` to the cell averages of factor · the derivative along the normal, or adds those.
  void differentiate(double factor, ConstView averages, View result, bool accumulate);

 private:
  /// Calls `visit(interfaces, values)` with factor · `averages` on each slab.
  void for_each_slab(double factor, ConstView averages,
                     const std::function<void(const Loop&, View)>& visit);

  Slabs slabs_;
  Weno weno_;
  Array sides_;
  Array carry_;
  FaceDifference difference_;
};

}  // namespace mhdbench
