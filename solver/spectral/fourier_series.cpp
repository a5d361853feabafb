#include "solver/spectral/fourier_series.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/errors.hpp"
#include "solver/spectral/fourier_sampler.hpp"

namespace mhdbench {

void require_periodic(const Grid& grid, std::string_view what) {
  for (const Axis axis : kAxes) {
    if (!grid.bounded(axis)) continue;
    throw InputError(
        fmt::format("{0} needs a periodic box, but boundary_{1} is {2}; set boundary_{1}=periodic",
                    what, name_of(axis), name_of(grid.boundary(axis, AxisEnd::kLower))));
  }
}

Vector3 wave_vector(const Grid& grid, const Index3& mode) {
  return per_axis([&](Axis axis) {
    return 2 * std::numbers::pi * static_cast<double>(mode[axis]) / grid.length[axis];
  });
}

Complex3 longitudinal_part(const Complex3& amplitude, const Vector3& k) {
  const Complex3 direction = per_axis([&](Axis axis) { return Complex(k[axis] / norm(k)); });
  return dot(direction, amplitude) * direction;
}

FourierVector electric_field_of(const FourierVector& force, const Grid& grid) {
  FourierVector electric = fourier_vector(force[kX].bandwidth());
  for_each_index(force[kX].modes(), [&](const Index3& mode) {
    if (mode == Index3{}) return;
    const Vector3 k = wave_vector(grid, mode);
    const Complex3 field =
        cross(per_axis([&](Axis axis) { return Complex(0, -k[axis] / dot(k, k)); }),
              per_axis([&](Axis axis) { return force[axis][mode]; }));
    for (const Axis axis : kAxes) electric[axis][mode] = field[axis];
  });
  return electric;
}

FourierSeries::FourierSeries(Index bandwidth)
    : bandwidth_(bandwidth), coefficients_(product(modes().extent())) {}

FourierSeries FourierSeries::fit(Index bandwidth, const std::vector<double>& samples) {
  FourierSeries series(bandwidth);
  const Index width = 2 * bandwidth + 1;
  const Grid lattice{.cells = {width, width, width}};
  series.coefficients_.assign(samples.begin(), samples.end());
  for (const Axis axis : kAxes) {
    std::vector<Complex> transformed(samples.size());
    for (Index m = 0; m < width; ++m) {
      for (Index i = 0; i < width; ++i) {
        const Complex wave = sample_of_wave(lattice, axis, i, bandwidth - m, Sampling::kLowerFace) /
                             static_cast<double>(width);
        for_each_index(Box{{}, lattice.cells}.layer(axis, 0), [&](const Index3& line) {
          transformed[lattice.ordinal(line + along(axis, m))] +=
              wave * series.coefficients_[lattice.ordinal(line + along(axis, i))];
        });
      }
    }
    series.coefficients_ = std::move(transformed);
  }
  return series;
}

void FourierSeries::add(double weight, const FourierSeries& other) {
  for (std::size_t i = 0; i < coefficients_.size(); ++i) {
    coefficients_[i] += weight * other.coefficients_.at(i);
  }
}

Box FourierSeries::modes() const {
  const Index3 ones{1, 1, 1};
  return {-bandwidth_ * ones, (bandwidth_ + 1) * ones};
}

Index FourierSeries::place(const Index3& mode) const {
  return Grid{.cells = modes().extent()}.ordinal(mode - modes().begin);
}

void FourierSeries::add_to(const Block& block, const Box& box, const Triple<Sampling>& sampling,
                           View field) const {
  FourierSampler(block).add(*this, box, sampling, field);
}

void FourierSeries::write_to(const Block& block, const Box& box, const Triple<Sampling>& sampling,
                             View field) const {
  FourierSampler(block).write(*this, box, sampling, field);
}

}  // namespace mhdbench
