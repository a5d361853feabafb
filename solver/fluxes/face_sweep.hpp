#pragma once

#include "solver/blocking/sheet_pipeline.hpp"
#include "solver/fields/solution.hpp"
#include "solver/kernels/edge.hpp"

namespace mhdbench {

/// For the edges along each axis, the share of the first faces until that of the second arrives.
class PendingEdges {
 public:
  PendingEdges(const Layout& layout, bool magnetic) : fields_(layout, magnetic ? 4 : 0) {}

  /// Each band normal to y completes its edges along z before it begins those along x, so the two
  /// share their memory.
  [[nodiscard]] View operator[](Axis edge) { return fields_[edge == kY ? 2 : 0]; }

 private:
  Array fields_;
};

/// The fields of the block that the three sweeps work on, besides the solution.
struct SweepFields {
  Rate& rate;
  PendingEdges& pending;
  const CellFields& resistive_field;  ///< ηj with its halo, if there is resistivity.
  CellFields& velocity_gradient;      ///< Receives ∂ₗvₙ as component 3l + n, if there is viscosity.
};

/// All that the faces of one normal contribute to the right-hand side.
class FaceSweep {
 public:
  FaceSweep(const Solution& solution, Axis normal);

  /// What it needs of memory that holds nothing between runs.
  [[nodiscard]] const Layout& scratch_layout() const { return pipeline_.layout(); }
  [[nodiscard]] int scratch_components() const {
    return std::max(2 * side_count_, solved_count_ + electric_count_ + 1);
  }
  /// Call before the first run.
  void use_scratch(Array& scratch);

  /// Call for x, y and z in this order: x replaces the fluid's rate, the others add to it.
  void run(const SweepFields& fields);

 private:
  void reconstruct(const Band& band);
  void solve_riemann_problems(const Band& band);
  void apply_fluxes(const Band& band, CellFields& rate);
  void differentiate_velocity(const Band& band, CellFields& gradient);
  void average_electric_field(const Band& band, const CellFields& resistive_field);
  void share_with_inner_edges(const Band& band, const SweepFields& fields);
  void share_with_outer_edges(const Band& band, const SweepFields& fields);
  /// The share of the interfaces `first` up to `last` along `across`.
  [[nodiscard]] kernels::EdgeShare edge_share(const Band& band, Axis across, Index first,
                                              Index last, const SweepFields& fields);

  /// The component of the fluid that stands at `index` in the frame of the face.
  [[nodiscard]] int fluid_component(int index) const;
  [[nodiscard]] ConstView normal_field(const Slab& slab) const;

  const Solution& solution_;
  const Block& block_;
  Slabs slabs_;
  HaloExchange halo_;
  bool magnetic_;
  int reach_;
  int fluid_count_;
  int velocity_count_;
  int electric_count_;
  int solved_count_;
  int side_count_;  ///< The fluid's variables and the tangential components of b.

  SheetPipeline pipeline_;
  View sides_;  ///< At first the face averages: all on the left, then all on the right.
  /// Point values: the fluxes, the velocity, the electric fields and the speed. They overwrite the
  /// sides, `reach_` sheets behind. That halves the memory that a band drags through the cache.
  View solved_;
  View point_velocity_;
  View point_electric_;
  View mean_electric_;  ///< With the speed after it.
  Array points_;        ///< One strip of sides_ as point values, then the normal field.
  Array side_carry_;
  Array flux_carry_;  ///< Also for the velocity.
  Array resistive_sides_;
  Array resistive_carry_;
  Array inner_edge_carry_;
  Array outer_edge_carry_;  ///< Then two components for results to discard.
};

}  // namespace mhdbench
