#pragma once

#include "solver/blocking/face_difference.hpp"
#include "solver/fluxes/face_flux.hpp"
#include "solver/fluxes/point_values.hpp"
#include "solver/forcing/force.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench {

/// The energy per volume that has come from outside the fluxes, or its rate.
struct Gains {
  Injection injected{};
  double added = 0;  ///< By the corrections of a shock-capturing scheme.
};

/// The time derivative of all unknowns. The rate is valid until the next evaluation.
struct Derivative {
  Rate& rate;
  Gains power;
  const FaceFields& magnetic_source;  ///< What changes b besides the curl; it is usually absent.
};

/// Both faces of every cell along an active normal. Index i is the lower face of cell i.
inline Box flux_faces(const Block& block, Axis normal) {
  return {{}, block.cells().end + along(normal, 1)};
}

/// Whether the balance needs all fluxes as face averages: to close a wall, or to carry scalars.
bool needs_face_averages(const Solution& solution);

/// Sums the time derivative: the convergence of all fluxes, the sources, and the edge fields.
///
/// Terms that come as point values are summed at the cells' centres, and return to averages
/// together. The first term of a sum replaces what the last evaluation left, which saves a pass to
/// clear it.
class Balance : public PointFluxSink {
 public:
  Balance(const Solution& solution, PointValues& points);

  [[nodiscard]] ConstView destination(Axis /*normal*/) const override { return centres_.fluid; }
  void add(const MeanFlux& flux);
  void add(const PointFlux& flux) override;
  void connect(kernels::LinearFlux& sweep) override;
  /// Adds fluxes that are given as face averages on all of flux_faces(). Some views may be null,
  /// but not all.
  void add(int variable, const Triple<View>& fluxes);
  void end_sweep() override;

  /// With scalars: the face averages of the mass flux on flux_faces(), one component a normal.
  [[nodiscard]] View mass_fluxes() { return mass_fluxes_[0]; }
  /// This field is empty unless a term allocates it. That term must then set it in each evaluation.
  [[nodiscard]] FaceFields& magnetic_source() { return magnetic_source_; }

  /// The ideal fluxes set the electric field on the block's edges, and later terms add to it.
  [[nodiscard]] EdgeFields& edges() { return rate_.electric; }
  [[nodiscard]] Gains& power() { return power_; }

  struct PointRates {
    View fluid;
    bool accumulate;  ///< Whether `fluid` already holds terms, to which the caller must add.
  };
  /// Allocates the memory that point_rates() needs.
  void expect_point_rates();
  /// Returns where the caller puts point values of the rates of the variables from `first` on.
  PointRates point_rates(int first);

  /// Returns the sum so far as averages, which the caller may change. Collective.
  Rate& settle();
  /// Drops the sum so far.
  void restart();
  /// Returns the whole sum, and starts the next. Collective. If each variable of the fluid has a
  /// consumer, they take its rates, and those in the result are undefined.
  Derivative finish(std::span<const Consumer> fluid = {});

 private:
  /// Whether a variable's sum has no term yet, is receiving its first, or has had it.
  enum class Terms : std::uint8_t { kNone, kFirst, kSome };

  struct Sum {
    View fluid;
    std::array<Terms, kEnergy + 1> terms{};

    /// Notes a term, and returns whether it must be added to earlier terms.
    bool receive(int variable);
  };

  /// Closes the walls among some lower faces of cells, and keeps their mass flux.
  void receive_faces(int variable, Axis normal, const Box& faces, View fluxes);
  void settle(int variable, const Consumer* consumer);
  [[nodiscard]] Sum& at_centres() { return point_memory_.components() > 0 ? centres_ : averages_; }

  const Solution& solution_;
  PointValues& points_;
  Rate rate_;
  Gains power_;
  Triple<FaceDifference> differences_;
  Triple<stencils::Line> slopes_;  ///< From the centres of faces to those of cells.
  Sum averages_;
  Sum centres_;
  CentreFields point_memory_;
  FaceFields mass_fluxes_;
  FaceFields magnetic_source_;
};

}  // namespace mhdbench
