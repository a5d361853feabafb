#pragma once

#include "solver/blocking/face_difference.hpp"
#include "solver/fluxes/discretisation.hpp"
#include "solver/stencils/line.hpp"

namespace mhdbench {

/// Sums the fluid's rate: the convergence of all fluxes, and the sources.
///
/// What comes as point values is summed at the cells' centres, and returns to averages once. The
/// first term of a sum replaces what the last evaluation left, which saves a pass to clear it.
class Balance : public FluxSink {
 public:
  /// Writes into `rate`, which must have the block's sweep layout.
  Balance(const Solution& solution, CellFields& rate);

  [[nodiscard]] ConstView destination(Axis /*normal*/) const override { return points_.fluid; }
  void add(const MeanFlux& flux) override;
  void add(const PointFlux& flux) override;
  void end_sweep() override;
  void add_energy(ConstView power) override;

  struct PointRates {
    View fluid;
    bool accumulate;  ///< Whether they hold something to add to.
  };
  /// Where the caller puts point values of the rates of the variables from `first` on.
  PointRates point_rates(int first);

  /// Completes the rate, and starts anew. If there are consumers, one for each variable, the rate
  /// goes to them and need not be kept. Collective.
  void close(Discretisation& discretisation, std::span<const Consumer> consumers = {});

 private:
  /// Whether a variable's sum has no term yet, is receiving its first, or has had it.
  enum class Terms : std::uint8_t { kNone, kFirst, kSome };

  struct Sum {
    View fluid;
    std::array<Terms, kEnergy + 1> terms{};

    /// Notes a term, and returns whether it is added to others.
    bool receive(int variable);
  };

  Sum& at_centres();

  const Solution& solution_;
  Triple<FaceDifference> differences_;
  Triple<stencils::Line> slopes_;  ///< From the centres of faces to those of cells.
  Sum averages_;
  Sum points_;
  CentreFields point_memory_;  ///< Unless the fluxes need it, allocated when a source first does.
};

}  // namespace mhdbench
