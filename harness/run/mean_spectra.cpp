#include "harness/run/mean_spectra.hpp"

#include "solver/fields/centre_values.hpp"
#include "solver/spectral/spectrum.hpp"

namespace mhdbench {

void MeanSpectra::add(const Solution& solution) {
  CentreValues centres(solution);
  const auto add_to = [&](std::size_t column, const std::string& name, auto vector_of) {
    const std::vector<double> spectrum = shell_spectrum(
        solution.block(),
        [&](Axis axis, const Index3& cell) { return vector_of(centres(cell))[axis]; });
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
