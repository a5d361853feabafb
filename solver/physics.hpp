#pragma once

#include <cstdint>
#include <limits>
#include <string>
#include <vector>

namespace mhdbench {

enum class EquationOfState : std::uint8_t {
  kAdiabatic,   ///< p = (γ − 1)(e − ½ρv² − ½b²)
  kIsothermal,  ///< p = ρc², with no energy equation
};

/// The components of the fluid's conserved variables; momentum has one for each axis.
inline constexpr int kDensity = 0;
inline constexpr int kMomentum = 1;
inline constexpr int kEnergy = 4;

inline constexpr int kMostScalars = 4;

/// A concentration c that the gas carries along. The stored variable is ρc.
struct PassiveScalar {
  std::string name;
  /// A shock-capturing scheme keeps c between these two bounds.
  double least = -std::numeric_limits<double>::infinity();
  double most = std::numeric_limits<double>::infinity();
};

/// The equations to solve, in units where the magnetic pressure is b²/2.
struct Physics {
  EquationOfState equation_of_state = EquationOfState::kAdiabatic;
  double gamma = 5.0 / 3.0;
  double sound_speed = 1;  ///< Of the isothermal gas.
  bool magnetic = true;
  double viscosity = 0;    ///< The dynamic viscosity μ.
  double resistivity = 0;  ///< The magnetic diffusivity η.
  double cooling = 0;      ///< λ of the sink λU⁴, where U is the internal energy density.
  /// Adds viscous work and the resistive Poynting flux, which the paper leaves out, to the energy
  /// flux. Total energy is conserved either way; with them, heat appears where it is made.
  bool complete_energy_flux = false;
  /// If this is false, only diffusion acts, and the Riemann solvers use diffusion speeds.
  bool ideal_fluxes = true;
  double conductivity = 0;  ///< κ of the heat flux −κ ∇(p/ρ).
  double diffusivity = 0;   ///< D of the flux −ρD ∇c of each scalar.
  std::vector<PassiveScalar> scalars{};

  [[nodiscard]] bool has_energy() const { return equation_of_state == EquationOfState::kAdiabatic; }
  /// The γ of c² = γp/ρ, which is 1 in an isothermal gas.
  [[nodiscard]] double effective_gamma() const { return has_energy() ? gamma : 1; }
  [[nodiscard]] bool viscous() const { return viscosity > 0; }
  [[nodiscard]] bool resistive() const { return magnetic && resistivity > 0; }
  [[nodiscard]] bool cooled() const { return has_energy() && cooling > 0; }
  [[nodiscard]] bool conductive() const { return has_energy() && conductivity > 0; }
  [[nodiscard]] int scalar_components() const { return static_cast<int>(scalars.size()); }
  [[nodiscard]] int fluid_components() const { return has_energy() ? kEnergy + 1 : kEnergy; }
  [[nodiscard]] int magnetic_components() const { return magnetic ? 3 : 0; }
};

}  // namespace mhdbench
