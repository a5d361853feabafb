#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

/// The steps of heat conduction and of passive scalars that are not linear stencils. A field on
/// faces has the index of the cell above each face.
namespace mhdbench::kernels {

struct Temperature {
  Loop loop;
  const Physics& physics;
  ConstView fluid;  ///< All three fields are point values.
  ConstView magnetic;
  View temperature;
};

/// p/ρ
void point_temperature(const Temperature& arguments);

struct TwoFields {
  Loop loop;
  ConstView first;
  ConstView second;
  View result;  ///< May be either input.
};

/// result = first / second
void divide(const TwoFields& arguments);
/// result += first · second
void add_product(const TwoFields& arguments);

/// All fields are point values, and all but `density` lie on the faces.
struct ScalarFlux {
  Loop loop;
  Axis normal;
  double diffusivity;
  ConstView mass_flux;
  View left;  ///< The concentration below each face. It becomes the mean of the two sides.
  ConstView right;
  /// These three are read if there is diffusion.
  ConstView slope;
  ConstView face_density;
  ConstView density;
  View flux;
};

/// Computes the mass flux times the upwind concentration, minus ρD ∂c/∂n. The density on a face is
/// clamped to within a factor of two of the lighter cell's, so that a jump cannot make the
/// diffusion stiff.
void scalar_flux(const ScalarFlux& arguments);

/// All fields are averages in the block's layout.
struct ScalarLimits {
  Loop loop;
  double step;
  Vector3 spacing;
  double least;
  double most;
  ConstView density;
  ConstView scalar;     ///< ρc
  ConstView mass_flux;  ///< Both fluxes have one component for each normal.
  ConstView flux;
  View shares;  ///< Two components: the allowed fractions of the cell's gains and of its losses.
};

/// The first step of flux-corrected transport (Zalesak 1979). Finds the fraction of the difference
/// between the flux and the first-order upwind flux that each cell can take in an Euler step, if
/// its concentration is to stay between `least` and `most`.
void find_scalar_shares(const ScalarLimits& arguments);

struct LimitedScalarFlux {
  Loop loop;
  Axis normal;
  ConstView density;
  ConstView scalar;
  ConstView mass_flux;
  ConstView shares;
  View flux;
};

/// The second step. Keeps as much of that difference as the cells on both sides of each face allow.
void limit_scalar_flux(const LimitedScalarFlux& arguments);

}  // namespace mhdbench::kernels
