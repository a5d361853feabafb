#include "harness/run/mean_spectra.hpp"

#include "solver/fields/centre_values.hpp"
#include "solver/parallel/parts.hpp"
#include "solver/spectral/spectrum.hpp"

namespace mhdbench {

void MeanSpectra::add(const Solution& solution) {
  const Block& block = solution.block();
  Array field(block.layout_without_halo(), 3);
  const auto add_to = [&](std::size_t column, const std::string& name, auto vector_of) {
    for_each_part(block, [&](const Box& part) {
      CentreValues centres(solution);
      for_each_index(part, [&](const Index3& cell) {
        const Vector3 value = vector_of(centres(cell));
        for (const Axis axis : kAxes) field[axis](cell) = value[axis];
      });
    });
    const std::vector<double> spectrum = shell_spectrum(block, field[0]);
    if (samples == 0) sums.columns.push_back({name, std::vector<double>(spectrum.size())});
    for (std::size_t k = 0; k < spectrum.size(); ++k) sums.columns[column].values[k] += spectrum[k];
  };
  add_to(0, "velocity", [](const CellValues& q) { return q.velocity(); });
  if (solution.physics().magnetic) add_to(1, "magnetic", [](const CellValues& q) { return q.b; });
  ++samples;
}

Series MeanSpectra::series() const {
  Series means;
  for (std::size_t k = 0; k < sums.rows(); ++k) {
    Metrics row{{"k", static_cast<double>(k)}};
    for (const auto& [name, values] : sums.columns)
      row.push_back({name, values[k] / static_cast<double>(samples)});
    means.add_row(row);
  }
  return means;
}

}  // namespace mhdbench
