#pragma once

#include <functional>
#include <memory>

#include "solver/blocking/destination.hpp"
#include "solver/fields/solution.hpp"
#include "solver/fluxes/flux_sink.hpp"
#include "solver/fluxes/level_counts.hpp"

namespace mhdbench {

/// Where the ideal fluxes go, and what they exchange with the dissipative terms.
struct FluxTask {
  FluxSink& faces;
  /// Receives the whole electric field on the block's edges. In 1D, that along the axis changes
  /// nothing and is left as it is.
  EdgeFields& edges;
  /// With resistivity: ηj, with its halo. It joins −v×b before that goes to the edges.
  const CellFields& resistive_field;
  /// With viscosity: receives ∂ₗvₙ as component 3l + n, for the active l.
  CellFields& velocity_gradient;
  double step;  ///< That of the Euler step which the fluxes are for.
};

/// Whether the electric field along an axis can change b.
inline bool has_edges(const Grid& grid, Axis edge) {
  return grid.active(next(edge)) || grid.active(previous(edge));
}

/// One way from the averages of a Solution to point values, and back. All calls are collective.
class Discretisation {
 public:
  using CentreVisitor = std::function<void(const Box& cells, ConstView fluid, ConstView magnetic)>;

  Discretisation() = default;
  Discretisation(const Discretisation&) = delete;
  Discretisation& operator=(const Discretisation&) = delete;
  virtual ~Discretisation() = default;

  virtual void compute_fluxes(const FluxTask& task) = 0;

  /// Once other terms have joined the rate: a last chance to keep its Euler step physical.
  /// Returns false if the fluxes must be computed again, and will then be more careful.
  virtual bool protect(Rate& /*rate*/, double /*step*/, bool /*has_other_terms*/) { return true; }

  /// Of the last fluxes, if the scheme captures shocks.
  [[nodiscard]] virtual SafeguardReport report() const { return {}; }
  [[nodiscard]] virtual std::optional<ConstView> levels() const { return std::nullopt; }

  /// After compute_fluxes(): shows the point values at the centres of all cells, part by part.
  virtual void visit_centres(const CentreVisitor& visit) = 0;

  /// Makes cell averages of point values in the block's layout.
  virtual void average(View points, const Parity& parity, const Destination& averages) = 0;
};

/// That which the solution's scheme asks for.
std::unique_ptr<Discretisation> discretisation_of(const Solution& solution);

}  // namespace mhdbench
