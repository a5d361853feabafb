#include "harness/foreign/disagreements.hpp"

#include <fmt/format.h>

#include "solver/fields/cell_values.hpp"

namespace mhdbench {

std::vector<std::string> disagreements_in(const ForeignState& state) {
  const auto has = [&](const std::string& name) { return state.fields.contains(name); };
  const auto values_of = [&](const std::string& name) {
    return has(name) ? state.fields.at(name).data() : nullptr;
  };
  const auto vector_of = [&](const std::string& stem) {
    return [parts = per_axis([&](Axis axis) { return values_of(stem + name_of(axis)); })](Index i) {
      return per_axis([&](Axis axis) { return parts[axis] != nullptr ? parts[axis][i] : 0; });
    };
  };
  const double* density = values_of("density");
  if (density == nullptr) return {};

  std::vector<std::string> found;
  // `derived(i)` gives the value in a cell, and the size of the terms that it is made of.
  const auto compare = [&](const std::string& name, const auto& derived) {
    const double* given = values_of(name);
    double difference = 0;
    double size = 0;
    for (Index i = 0; given != nullptr && i < product(state.cells); ++i) {
      const auto [value, terms] = derived(i);
      difference = std::max(difference, std::abs(given[i] - value));
      size = std::max(size, std::abs(terms));
    }
    if (difference > (state.single_precision ? 1e-5 : 1e-12) * size)
      found.push_back(fmt::format("{} by {:.2g}", name, difference));
  };
  const auto compare_per_mass = [&](const std::string& primitive, const std::string& conserved) {
    const double* stored = values_of(conserved);
    if (stored == nullptr) return;
    compare(primitive,
            [&](Index i) { return std::pair{stored[i] / density[i], stored[i] / density[i]}; });
  };
  for (const Axis axis : kAxes)
    compare_per_mass(std::string("velocity_") + name_of(axis),
                     std::string("momentum_") + name_of(axis));
  for (const std::string& name : state.scalar_names())
    compare_per_mass("concentration_" + name, "scalar_" + name);

  // With b on faces alone, the pressure depends on how the code takes b to the cells.
  const double* energy = values_of("energy");
  const double gamma = state.gamma.value_or(1);
  if (energy == nullptr || gamma == 1 || !has("momentum_x") ||
      (state.has_face_field() && !has("mag_field_x")))
    return found;
  compare("pressure", [&, momentum = vector_of("momentum_"), b = vector_of("mag_field_")](Index i) {
    const CellValues q{density[i], momentum(i), energy[i], b(i)};
    return std::pair{(gamma - 1) * (q.energy - q.kinetic_energy() - q.magnetic_energy()), q.energy};
  });
  return found;
}

}  // namespace mhdbench
