#include "solver/scheme.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/errors.hpp"
#include "solver/support/names.hpp"
#include "solver/time/stability.hpp"

namespace mhdbench {
namespace {

Scheme paper_scheme(const Method& method, double courant, double safe_courant,
                    double viscous_number) {
  const int order = method.order;
  return {.name = fmt::format("S{}", order),
          .summary = fmt::format("WENO{}, Rusanov flux, {}", order + 1, method.name),
          .order = order,
          .weno = {.radius = order / 2},
          .face_transform_order = order,
          .cell_transform_order = order,
          .method = &method,
          .courant = courant,
          .safe_courant = safe_courant,
          .viscous_number = viscous_number};
}

/// Makes a scheme for smooth subsonic flow. Its step follows the fastest oblique wave, so one
/// Courant number serves every flow.
Scheme fast_scheme(int order) {
  const int radius = order / 2;
  const double courant = stable_courant(radius, Flux::kLowMach, rk4());
  return {.name = fmt::format("F{}", order),
          .summary = fmt::format("linear weights, low-Mach flux, RK4: order {} in space, 4 in time",
                                 order),
          .order = rk4().order,
          .weno = {.radius = radius, .weights = Weights::kLinear},
          .face_transform_order = order,
          .cell_transform_order = order,
          .method = &rk4(),
          .courant = courant,
          .safe_courant = courant,
          .viscous_number = stable_viscous_number(radius, rk4()),
          .flux = Flux::kLowMach};
}

/// Sets the steps that are linearly stable for the scheme's parts.
void set_stable_steps(Scheme& scheme) {
  const Method& method = *scheme.method;
  const double untuned = stable_courant(scheme.weno.radius, scheme.flux, method);
  scheme.courant = scheme.safe_courant =
      scheme.tuning != Tuning{} ? stable_tuned_courant(method) : untuned;
  scheme.viscous_number = stable_viscous_number(scheme.weno.radius, method);
  scheme.untuned_share = untuned < scheme.courant ? untuned / scheme.courant : 1;
}

/// With this sharpening, the error in the speed of a wave changes sign near four cells a
/// wavelength. Much less damping would leave noise on coarse grids.
Scheme tuned_scheme() {
  Scheme scheme = fast_scheme(10);
  scheme.name = "R10";
  scheme.summary =
      "F10 with stencils tuned for four cells a wavelength, and a fifth of its damping";
  scheme.tuning = {.sharpening = 1, .damping = 0.2};
  scheme.on_request = true;
  set_stable_steps(scheme);
  return scheme;
}

Scheme shock_capturing_scheme() {
  Scheme scheme = with_parts(fast_scheme(10), {.method = &ssp_4_10_1()});
  scheme.name = "H10";
  scheme.summary = "F10 where the flow is smooth, MP5 with HLLD at shocks, positive; SSP(4,10,1)";
  scheme.captures_shocks = true;
  return scheme;
}

/// The paper's viscous numbers for S2 and S4, 5.5 and 1.4, exceed the linear limits of 1.83
/// and 1.28. Ours keep the margin that the paper's have for the other schemes.
std::vector<Scheme> make_schemes() {
  const Scheme s2 = paper_scheme(ssp_2_10_1(), 1.9, 0.8, 1.6);
  const Scheme s8 = paper_scheme(ssp_8_10_3(), 1.2, 0.65, 0.3);

  Scheme s8p = s8;
  s8p.name = "S8P";
  s8p.summary = "S8 without the passage through point values on faces";
  s8p.order = 2;
  s8p.face_transform_order = 2;

  Scheme s8t = s8;
  s8t.name = "S8T";
  s8t.summary = "S8 with the second-order integrator SSP(2,10,1)";
  s8t.order = 2;
  s8t.method = s2.method;
  s8t.courant = s8t.safe_courant = 0.5;

  return {s2,
          paper_scheme(ssp_4_10_1(), 1.9, 1.0, 1.15),
          paper_scheme(ssp_6_10_2(), 1.5, 0.75, 0.6),
          s8,
          paper_scheme(ssp_10_20_3(), 2.1, 1.2, 0.5),
          s8p,
          s8t,
          fast_scheme(6),
          fast_scheme(10),
          shock_capturing_scheme(),
          tuned_scheme()};
}

}  // namespace

std::span<const Scheme> schemes() {
  static const std::vector<Scheme> all = make_schemes();
  return all;
}

const Scheme& find_scheme(std::string_view name) { return find_named(schemes(), name, "scheme"); }

Scheme with_parts(const Scheme& preset, const SchemeParts& parts) {
  Scheme scheme = preset;
  scheme.weno.weights = parts.weights.value_or(preset.weno.weights);
  scheme.flux = parts.flux.value_or(preset.flux);
  if (parts.method != nullptr) scheme.method = parts.method;
  if (scheme.captures_shocks &&
      (!scheme.is_linear() || !scheme.method->preserves_strong_stability())) {
    throw InputError(
        fmt::format("{} keeps the pressure positive only with its own reconstruction and an SSP "
                    "integrator; leave reconstruction out, and choose ssp4, ssp8 or ssp10",
                    preset.name));
  }
  if (scheme.is_linear() && scheme.face_transform_order != scheme.cell_transform_order) {
    throw InputError(fmt::format(
        "the linear reconstruction always passes through point values, which {} leaves out; "
        "choose another scheme or reconstruction",
        preset.name));
  }
  const bool same_in_space = scheme.is_linear() == preset.is_linear() && scheme.flux == preset.flux;
  // A scheme that is linearly the same as the preset has the same stable steps.
  if (same_in_space && scheme.method == preset.method) return scheme;
  if (!same_in_space && scheme.tuning != Tuning{}) {
    throw InputError(fmt::format(
        "the reconstruction and the flux of {} are tuned together; choose F10 to vary them",
        preset.name));
  }
  scheme.order = std::min(scheme.face_transform_order, scheme.method->order);
  set_stable_steps(scheme);
  if (scheme.courant == 0) {
    throw InputError(fmt::format(
        "{} amplifies, at any step, the long waves that the reconstruction of {} leaves undamped; "
        "choose another integrator, such as rk4",
        scheme.method->name, preset.name));
  }
  return scheme;
}

}  // namespace mhdbench
