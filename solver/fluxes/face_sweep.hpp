#pragma once

#include "solver/blocking/face_difference.hpp"
#include "solver/blocking/shared_scratch.hpp"
#include "solver/fluxes/edge_shares.hpp"
#include "solver/fluxes/outflow_rim.hpp"
#include "solver/fluxes/sweep_slots.hpp"

namespace mhdbench {

/// What the sweeps of the three normals share.
struct SweepMemory {
  PendingEdges pending;
  SharedScratch slab;
  SharedScratch strip;
};

/// Computes the fluxes through the faces of one normal, and their electric fields, as in the paper.
///
/// The faces of an inactive normal are the cells themselves. They have one side and no flux, but
/// their electric field still counts at the edges.
class FaceSweep {
 public:
  FaceSweep(const Solution& solution, Axis normal, DissipativeFields& dissipative,
            SweepMemory& memory);
  FaceSweep(const FaceSweep&) = delete;
  FaceSweep& operator=(const FaceSweep&) = delete;
  ~FaceSweep() = default;

  void run(Balance& balance);

 private:
  /// The components that the sides and the results take in the slab's memory.
  [[nodiscard]] int slab_components() const {
    return std::max(side_slots_.components(), result_slots_.components());
  }
  void set_scratch_views();
  void reconstruct(const Band& band);
  void solve_riemann_problems(const Band& band);
  void pass_on_fluxes(const Band& band, Balance& balance);
  void average_electric_field(const Band& band);
  void add_resistive_field(const Band& band);

  /// Reconstructs one tangential component of ηj on the left and right sides of the faces. The
  /// result is valid until the next call.
  View resistive_sides(const Band& band, int tangent);
  /// Reconstructs both sides of the band's faces from cell averages.
  void to_sides(const Band& band, ConstView averages, View carry, View left, View right) const;
  /// The face averages of one component of the results. They are valid until the next call.
  [[nodiscard]] View face_averages(const Loop& strip, View points);
  void fill_inner_halo(const Band& band, Index width, const HaloFields& fields);

  [[nodiscard]] View result(const Band& band, const Slot& slot) const {
    return band.held(results_[slot.first]);
  }
  [[nodiscard]] FaceElectric face_electric(const Band& band) const;

  const Solution& solution_;
  const Block& block_;
  DissipativeFields& dissipative_;
  SweepMemory& memory_;
  Slabs slabs_;
  HaloExchange halo_;
  OutflowRim rim_;
  bool two_sided_;
  int reach_;  ///< The reach of the transformations within a face.
  SideSlots side_slots_;
  ResultSlots result_slots_;
  SheetPipeline pipeline_;
  EdgeShares edge_shares_;
  FaceDifference velocity_slope_;

  Array side_carry_;
  Array resistive_carry_;

  // These lie in the slab's memory.
  View sides_;
  /// The results overwrite the sides, `reach_` sheets behind. That halves the memory that a band
  /// drags through the cache.
  View results_;
  View resistive_sides_;

  // These lie in the strip's memory.
  View point_normal_field_;
  View mean_result_;
  View point_sides_;
};

}  // namespace mhdbench
