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
    return in_place_ ? std::max(side_slots_.components(), result_slots_.components())
                     : stored_sides() + result_slots_.components();
  }
  [[nodiscard]] int stored_sides() const { return stores_sides_ ? side_slots_.components() : 0; }
  /// Whether the kernel that differentiates the fluxes also averages them.
  [[nodiscard]] bool averages_late() const { return !in_place_ && !needs_face_averages(solution_); }
  [[nodiscard]] Index3 periods() const {
    return per_axis([&](Axis axis) { return block_.face_period(axis); });
  }
  [[nodiscard]] kernels::FaceTransformation fused(bool transforms) const {
    return {transforms ? reach_ : 0, periods()};
  }
  /// The fields whose halo the transformations need along an axis: these, or none.
  [[nodiscard]] HaloFields unless_wrapped(Axis axis, const HaloFields& fields) const {
    return block_.face_period(axis) > 0 ? HaloFields{fields.view, {}} : fields;
  }
  void set_scratch_views();
  /// The cell averages from which one component of the sides is reconstructed.
  [[nodiscard]] ConstView source_of_side(int component) const;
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
  /// The face averages of one component of the results, unless the sweep averages_late(). They are
  /// valid until the next call for that component.
  [[nodiscard]] View face_averages(const Loop& strip, View points, int component);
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
  /// Whether the results overwrite the sides, `reach_` sheets behind. On the host, that halves the
  /// memory that a band drags through the cache. On a GPU, the Riemann solver reads the sides
  /// around each face and transforms them itself.
  bool in_place_;
  bool stores_sides_;  ///< If not, the Riemann solver reconstructs them too.
  SideSlots side_slots_;
  ResultSlots result_slots_;
  SheetPipeline pipeline_;
  EdgeShares edge_shares_;
  FaceDifference velocity_slope_;

  Array side_carry_;
  Array resistive_carry_;

  // These lie in the slab's memory.
  View sides_;
  View results_;
  View resistive_sides_;

  /// The point values of the normal field and of the sides, and later the averages of results.
  View strip_;
};

}  // namespace mhdbench
