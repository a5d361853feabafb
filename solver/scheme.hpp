#pragma once

#include <optional>
#include <span>
#include <string>

#include "solver/kernels/flux.hpp"
#include "solver/mesh/triple.hpp"
#include "solver/stencils/tuning.hpp"
#include "solver/stencils/weno_settings.hpp"
#include "solver/time/method.hpp"

namespace mhdbench {

/// A numerical scheme, as data.
struct Scheme {
  std::string name;
  std::string summary;
  int order = 2;  ///< The formal order of the whole scheme: the lower of those in space and time.
  /// The reconstruction. The interpolation of b from faces to cells has the same radius, so its
  /// order is one less.
  Weno weno;
  /// The order of the transformations between averages and point values; 2 means none.
  int face_transform_order = 2;
  int cell_transform_order = 2;
  const Method* method = nullptr;
  double courant = 0;
  /// A Courant number that is stable in any flow. The paper's numbers are stable only at low Mach
  /// numbers.
  double safe_courant = 0;
  double viscous_number = 0;  ///< The largest step in units of ρΔ²/μ, and of Δ²/η.
  Flux flux = Flux::kRusanov;
  /// Whether the scheme lowers its order where the flow is rough or would lose positivity. That
  /// needs the linear reconstruction, and an SSP integrator.
  bool captures_shocks = false;
  Tuning tuning{};  ///< For the linear reconstruction.
  /// A suite runs the scheme only if the suite or the command names it, so that older suites keep
  /// their runs.
  bool on_request = false;
  /// The share of the Courant number that is stable where the stencils keep their full damping.
  double untuned_share = 1;

  /// The layers of halo that the fields need; also the fewest cells along a split axis.
  [[nodiscard]] Index halo() const { return weno.radius + 1; }
  [[nodiscard]] bool is_linear() const { return weno.weights == Weights::kLinear; }
  [[nodiscard]] int face_reach() const { return face_transform_order / 2 - 1; }
  [[nodiscard]] int cell_reach() const { return cell_transform_order / 2 - 1; }
};

/// The presets: S2, S4, S6, S8, S10, S8P and S8T, with the paper's Courant numbers; then F6, F10,
/// H10 and R10.
std::span<const Scheme> schemes();

/// Throws InputError for an unknown name.
const Scheme& find_scheme(std::string_view name);

/// The parts of a scheme that may be chosen independently of its order in space. A part that is not
/// given is taken from the preset.
struct SchemeParts {
  std::optional<Weights> weights;
  std::optional<Flux> flux;
  const Method* method = nullptr;  ///< One of methods().
};

/// The preset with other parts, and with Courant and viscous numbers that are stable for them.
/// Throws InputError if the parts do not go together.
Scheme with_parts(const Scheme& preset, const SchemeParts& parts);

}  // namespace mhdbench
