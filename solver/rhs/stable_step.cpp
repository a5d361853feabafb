#include "solver/rhs/stable_step.hpp"

#include "solver/fluxes/outflow_rim.hpp"
#include "solver/terms/face_points.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

/// The number of cells that a bounded scalar may cross in a step. The longest chain of Euler steps
/// in SSP(4,10,1) lifts a smooth peak by 5/72 of its curvature times the square of that number. The
/// peak's cell lies at least 1/24 of the curvature below the bound. So beyond √(3/5) cells, the
/// limiter would clip the peak, and the order would be lost.
constexpr double kBoundedScalarCourant = 0.7;

}  // namespace

/// Waves, diffusion and decay all damp the shortest wave, so their rates add. Where one of them
/// dominates, this is the paper's smallest of the limits.
double stable_step(const Solution& solution) {
  const Grid& grid = solution.block().grid();
  const Physics& physics = solution.physics();
  const Scheme& scheme = solution.scheme();
  kernels::Survey survey = solution.survey(solution.block().cells());
  survey.spares_cold_gas = scheme.captures_shocks;
  const kernels::Extremes local = kernels::find_extremes(survey);
  const Vector3 crossings =
      per_axis([&](Axis axis) { return local.signal_speed[axis] / grid.resolution(axis); });
  // The two estimates agree for a gas at rest in cubic cells.
  const double fastest = scheme.flux == Flux::kLowMach
                             ? local.oblique_rate / std::sqrt(std::max(grid.dimensions(), 1))
                             : std::ranges::max(crossings);
  std::array extremes{fastest, local.inverse_density, local.internal_energy, local.flow_rate};
  solution.block().ranks().max(extremes);
  const auto [crossing, inverse_density, internal, flow] = extremes;

  const bool bounds_scalars = scheme.captures_shocks && !physics.scalars.empty();
  // Scalars always have the full damping, and some boundaries give it to every variable.
  const double untuned = scheme.courant * scheme.untuned_share;
  const double courant = tuning_on(grid, scheme) == scheme.tuning ? scheme.courant : untuned;
  const bool damps_scalars = scheme.untuned_share < 1 && !physics.scalars.empty();
  const double waves =
      std::max({physics.ideal_fluxes ? crossing / courant : 0, damps_scalars ? flow / untuned : 0,
                bounds_scalars ? flow / kBoundedScalarCourant : 0});
  const Stiffness terms = stiffness_of_terms(
      physics, {.inverse_density = inverse_density, .internal_energy = internal});
  const double finest = std::ranges::min(grid.resolutions());
  const double diffusion = terms.diffusivity / (finest * finest);
  // A method's real-axis limit is at least twice its SSP coefficient. Half of that limit also keeps
  // a decaying value positive. The shortest wave of a diffusing field may use three quarters of it.
  const double decay = terms.decay_rate + terms.compact_diffusivity *
                                              FacePoints::largest_curvature(grid, scheme) / 1.5;
  return 1 / (waves + diffusion / scheme.viscous_number + decay / scheme.method->ssp_coefficient);
}

}  // namespace mhdbench
