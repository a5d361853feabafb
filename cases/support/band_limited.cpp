#include "cases/support/band_limited.hpp"

namespace mhdbench {

FourierState FourierState::fit(const Grid& grid, Index bandwidth,
                               const std::function<CellValues(const Vector3&)>& function) {
  const Index width = 2 * bandwidth + 1;
  const Grid lattice{{width, width, width}, grid.length, grid.lower};
  std::vector<CellValues> samples;
  for_each_index({{}, lattice.cells}, [&](const Index3& corner) {
    samples.push_back(
        function(per_axis([&](Axis axis) { return lattice.face(axis, corner[axis]); })));
  });
  const auto series_of = [&](auto variable) {
    std::vector<double> values;
    values.reserve(samples.size());
    for (const CellValues& sample : samples) values.push_back(std::invoke(variable, sample));
    return FourierSeries::fit(bandwidth, values);
  };
  const auto vector_of = [&](Vector3 CellValues::* variable) {
    return per_axis([&](Axis axis) {
      return series_of([&](const CellValues& sample) { return (sample.*variable)[axis]; });
    });
  };
  return {series_of(&CellValues::density), vector_of(&CellValues::momentum),
          series_of(&CellValues::energy), vector_of(&CellValues::b)};
}

FourierState FourierState::zero(Index bandwidth) {
  return {FourierSeries(bandwidth), fourier_vector(bandwidth), FourierSeries(bandwidth),
          fourier_vector(bandwidth)};
}

void FourierState::add(double weight, const FourierState& other) {
  density.add(weight, other.density);
  energy.add(weight, other.energy);
  for (const Axis axis : kAxes) {
    momentum[axis].add(weight, other.momentum[axis]);
    b[axis].add(weight, other.b[axis]);
  }
}

void FourierState::add_fluid_to(const Block& block, CellFields& fluid) const {
  const std::array variables{&density, &momentum[kX], &momentum[kY], &momentum[kZ], &energy};
  for (int i = 0; i < fluid.components(); ++i) {
    variables[i]->add_to(block, block.cells(), kCellAverage, fluid[i]);
  }
}

void FourierState::add_to(const Block& block, Rate& rate) const {
  add_fluid_to(block, rate.fluid);
  const FourierVector electric = electric_field_of(b, block.grid());
  for (int i = 0; i < rate.electric.components(); ++i) {
    electric[i].add_to(block, edges_of(block), edge_average(kAxes[i]), rate.electric[i]);
  }
}

ExactCase::Averages BandLimitedCase::exact(const Block& block, double time) const {
  return averages_at(block, time, FieldPlace::kFaces);
}

ExactCase::Averages BandLimitedCase::exact_over_cells(const Block& block, double time) const {
  return averages_at(block, time, FieldPlace::kCells);
}

ExactCase::Averages BandLimitedCase::averages_at(const Block& block, double time,
                                                 FieldPlace place) const {
  const FourierState series =
      FourierState::fit(block.grid(), bandwidth_, [&](const Vector3& x) { return at(x, time); });
  const auto state = std::make_shared<State>(block.layout_without_halo(), problem().physics);
  series.add_fluid_to(block, state->fluid);
  for (int i = 0; i < state->magnetic.components(); ++i) {
    series.b[i].add_to(block, block.cells(),
                       place == FieldPlace::kFaces ? face_average(kAxes[i]) : kCellAverage,
                       state->magnetic[i]);
  }
  return [state](const Index3& cell) { return cell_values(state->fluid, state->magnetic, cell); };
}

PointState BandLimitedCase::point_state(double time) const {
  const Grid& grid = problem().grid;
  const auto values = [this, time](const Vector3& position) { return at(position, time); };
  const FourierVector b = FourierState::fit(grid, bandwidth_, values).b;
  const auto amplitude = [&](const Index3& mode) {
    return per_axis([&](Axis axis) { return b[axis][mode]; });
  };
  const auto size = [&](const Index3& mode) {
    return norm(per_axis([&](Axis axis) { return std::abs(b[axis][mode]); }));
  };
  double largest = 0;
  for_each_index(b[kX].modes(),
                 [&](const Index3& mode) { largest = std::max(largest, size(mode)); });
  // Most modes hold only the round-off of the fit.
  const double round_off = 4 * std::numeric_limits<double>::epsilon() * largest;
  std::vector<std::pair<Vector3, Complex3>> waves;
  for_each_index(b[kX].modes(), [&](const Index3& mode) {
    if (mode != Index3{} && size(mode) > round_off)
      waves.emplace_back(wave_vector(grid, mode), amplitude(mode));
  });
  return {values, per_axis([&](Axis axis) { return b[axis][{}].real(); }),
          [waves, lower = grid.lower](const Vector3& position) {
            Vector3 sum{};
            for (const auto& [k, field] : waves)
              sum = sum + potential_of_wave(k, field, position - lower);
            return sum;
          }};
}

Vector3 potential_of_wave(const Vector3& k, const Complex3& b, const Vector3& position) {
  const Complex turn = std::polar(1.0, dot(k, position));
  return (1 / dot(k, k)) * cross(per_axis([&](Axis axis) { return (turn * b[axis]).imag(); }), k);
}

Triple<Vector3> frame_along(const Vector3& direction) {
  const Vector3 first = (1 / norm(direction)) * direction;
  const Vector3 across =
      cross(std::abs(first[kZ]) < 0.9 ? Vector3{0, 0, 1} : Vector3{1, 0, 0}, first);
  const Vector3 second = (1 / norm(across)) * across;
  return {first, second, cross(first, second)};
}

}  // namespace mhdbench
