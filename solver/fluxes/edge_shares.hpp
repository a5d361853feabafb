#pragma once

#include "solver/blocking/sheet_pipeline.hpp"
#include "solver/fluxes/ideal_fluxes.hpp"
#include "solver/kernels/edge.hpp"

namespace mhdbench {

/// The electric field on an edge has a share from the faces of each of two normals. This holds the
/// first share until the second arrives.
class PendingEdges {
 public:
  PendingEdges(const Block& block, bool magnetic)
      : second_(block.grid().axes()[1]), fields_(block.sweep_layout(), magnetic ? 4 : 0) {}

  /// Each band of the second sweep completes its edges along the third axis before it begins those
  /// along the first, so the two share their memory.
  [[nodiscard]] View operator[](Axis edge) { return fields_[edge == second_ ? 2 : 0]; }

 private:
  Axis second_;
  Array fields_;
};

/// Face averages on a band, indexed as the block is. Each side has E along the two tangents.
struct FaceElectric {
  ConstView left;
  ConstView right;
  ConstView speed;
};

/// Takes the electric fields and the normal field from the faces of one normal to their edges. The
/// normals must be swept in the order of Grid::axes().
class EdgeShares {
 public:
  EdgeShares(const Solution& solution, const Slabs& slabs, PendingEdges& pending);

  /// Adds the shares of the edges between faces that are neighbours along the slabs' inner or outer
  /// axis. The faces need their halo along it.
  void add_inner(const Band& band, const FaceElectric& faces, EdgeFields& edges);
  void add_outer(const Band& band, const FaceElectric& faces, EdgeFields& edges);

 private:
  /// Returns the kernel's arguments for the band's interfaces along `across`. If the band begins at
  /// the block's lower end, the loop is extended to the start of the sweep.
  [[nodiscard]] kernels::EdgeShare share(const Band& band, Axis across, const FaceElectric& faces,
                                         EdgeFields& edges);

  const Solution& solution_;
  const Slabs& slabs_;
  PendingEdges& pending_;
  Array inner_carry_;
  Array outer_carry_;
  Array discarded_;  ///< One sheet of results.
};

}  // namespace mhdbench
