#include "solver/fluxes/discretisation.hpp"

#include "solver/fluxes/linear_fluxes.hpp"
#include "solver/fluxes/safeguard.hpp"
#include "solver/fluxes/weno_fluxes.hpp"

namespace mhdbench {

std::unique_ptr<Discretisation> discretisation_of(const Solution& solution) {
  // Without ideal fluxes, or on a single cell, nothing could steepen.
  if (solution.sensor() != nullptr && solution.physics().ideal_fluxes &&
      solution.block().grid().dimensions() > 0) {
    return std::make_unique<Safeguard>(solution);
  }
  if (solution.scheme().is_linear()) return std::make_unique<LinearFluxes>(solution);
  return std::make_unique<WenoFluxes>(solution);
}

}  // namespace mhdbench
