#pragma once

#include "solver/mesh/loop.hpp"
#include "solver/physics.hpp"

/// The steps of heat conduction and of passive scalars that are not linear stencils. A field on
/// faces has the index of the cell above each face.
namespace mhdbench::kernels {

struct Temperature {
  Loop loop;
  const Physics& physics;
  ConstView fluid;  ///< Point values, as are the others.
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

/// The mass flux times the upwind concentration, and −ρD ∂c/∂n. The density on a face counts only
/// within a factor of two of the lighter cell's, so that a jump cannot make the diffusion stiff.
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
  ConstView mass_flux;  ///< One component for each normal, as has `flux`.
  ConstView flux;
  View shares;  ///< Two components: that of all gains, and that of all losses.
};

/// Finds which share of the difference between the flux and the first-order upwind one each cell
/// can take in an Euler step, if its concentration is to stay within bounds (Zalesak 1979).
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

/// Keeps as much of that difference as the cells on both sides allow.
void limit_scalar_flux(const LimitedScalarFlux& arguments);

}  // namespace mhdbench::kernels
