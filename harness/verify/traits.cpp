#include "harness/verify/traits.hpp"

#include <fmt/format.h>

#include <set>

namespace mhdbench {
namespace {

constexpr std::array kTraits = std::to_array<Trait>({
    {"viscosity", "viscosity"},
    {"resistivity", "resistivity"},
    {"gravity", "gravity"},
    {"conduction", "heat conduction"},
    {"scalars", "passive scalars"},
    {"scalar-diffusion", "diffusion of scalars"},
    {"isothermal", "an isothermal gas"},
    {"wall", "walls"},
    {"wall-x", "walls in x"},
    {"wall-y", "walls in y"},
    {"wall-z", "walls in z"},
    {"outflow", "outflow boundaries"},
    {"outflow-x", "outflow boundaries in x"},
    {"outflow-y", "outflow boundaries in y"},
    {"outflow-z", "outflow boundaries in z"},
    {"no-slip", "no-slip walls"},
    {"no-slip-x", "no-slip walls in x"},
    {"no-slip-y", "no-slip walls in y"},
    {"no-slip-z", "no-slip walls in z"},
    {"given", "given boundaries"},
    {"given-x", "given boundaries in x"},
    {"given-y", "given boundaries in y"},
    {"given-z", "given boundaries in z"},
    {"mixed", "different boundaries at the two ends of an axis"},
    {"z", "variation along z"},
    {"y", "variation along y"},
    {"x", "variation along x", true},
    {"1D", "a grid in 1D"},
    {"2D", "a grid in 2D"},
    {"3D", "a grid in 3D"},
    {"oblique", "variation along several axes at once"},
    {"supersonic", "supersonic flow"},
    {"shocks", "shocks"},
    {"gas", "no magnetic field"},
    {"field", "a magnetic field"},
    {"high-beta", "a high plasma beta"},
    {"low-beta", "a low plasma beta"},
    {"fast", "a fast or sound wave"},
    {"slow", "a slow wave"},
    {"alfven", "an Alfven wave"},
    {"entropy", "an entropy wave"},
    {"shear", "a shear wave"},
    {"backward", "motion towards lower coordinates"},
    {"forward", "motion towards higher coordinates"},
    {"reversed-field", "a field that points towards lower coordinates"},
    {"gamma", "a gamma other than 5/3", true},
    {"adiabatic", "an adiabatic gas", true},
    {"density", "a density other than 1", true},
    {"periodic", "periodic boundaries", true},
});

/// Returns the one axis along which the flow varies, if there is just one. A case file does not
/// name that axis, but a box that is only a few cells across can hold only a flow along its length.
std::optional<Axis> only_axis(const Grid& grid, const Regime& regime) {
  constexpr Index kThinSide = 4;
  const std::vector<Axis> long_axes =
      axes_where([&](Axis axis) { return grid.cells[axis] > kThinSide; });
  return regime.axis || long_axes.size() != 1 ? regime.axis : long_axes.front();
}

/// Adds the traits for the axes along which the flow varies, and for the boundaries. A wall or an
/// outflow acts even along an axis where the flow is uniform.
void add_geometry(const Grid& grid, const Regime& regime, std::set<std::string>& keys) {
  keys.insert(fmt::format("{}D", grid.dimensions()));
  const std::optional<Axis> only = only_axis(grid, regime);
  if (!only && grid.dimensions() > 1) keys.insert("oblique");
  for (const Axis axis : kAxes) {
    const bool varies = grid.active(axis) && only.value_or(axis) == axis;
    if (varies) keys.insert(std::string{name_of(axis)});
    if (!varies && !grid.bounded(axis)) continue;
    for (const AxisEnd end : kAxisEnds) {
      const std::string boundary(name_of(grid.boundary(axis, end)));
      keys.insert({boundary, boundary + "-" + name_of(axis)});
    }
    if (grid.boundary(axis, AxisEnd::kLower) != grid.boundary(axis, AxisEnd::kUpper))
      keys.insert("mixed");
  }
}

}  // namespace

std::span<const Trait> known_traits() { return kTraits; }

std::vector<std::string> traits_of(const Configuration& run) {
  const auto subject = run.make_case();
  const Physics& physics = subject->problem().physics;
  const Regime regime = subject->regime();
  std::set<std::string> keys{regime.wave, physics.magnetic ? "field" : "gas",
                             physics.has_energy() ? "adiabatic" : "isothermal"};
  add_geometry(subject->problem().grid, regime, keys);
  for (const auto& [key, holds] :
       {std::pair{"viscosity", physics.viscous()},
        {"resistivity", physics.resistive()},
        {"gravity", static_cast<bool>(subject->problem().acceleration.set)},
        {"conduction", physics.conductive()},
        {"scalars", !physics.scalars.empty()},
        {"scalar-diffusion", !physics.scalars.empty() && physics.diffusivity > 0},
        {"shocks", run.definition->has_shocks},
        {"supersonic", regime.mach > 1},
        {"high-beta", physics.magnetic && regime.beta > 30},
        {"low-beta", physics.magnetic && regime.beta < 0.1},
        {"forward", regime.direction > 0},
        {"backward", regime.direction < 0},
        {"reversed-field", regime.reversed_field},
        {"gamma", physics.has_energy() && physics.gamma != 5.0 / 3},
        {"density", regime.density != 1}}) {
    if (holds) keys.insert(key);
  }
  std::vector<std::string> ordered;
  for (const Trait& trait : kTraits) {
    if (keys.contains(std::string(trait.key))) ordered.emplace_back(trait.key);
  }
  return ordered;
}

}  // namespace mhdbench
