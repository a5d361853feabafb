#include "solver/spectral/fourier_series.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// A sample of exp(ikx) in one cell. Averaging multiplies it by sinc(kΔ/2).
Complex sample_of_wave(const Grid& grid, Axis axis, Index cell, Index mode, Sampling sampling) {
  const Index cells = grid.cells[axis];
  Index half_cells = 2 * cell + 1;
  if (sampling == Sampling::kLowerFace) --half_cells;
  if (sampling == Sampling::kUpperFace) ++half_cells;
  // Reducing the phase in integers makes periodic images equal to the bit.
  const Index phase = (mode * half_cells % (2 * cells) + 2 * cells) % (2 * cells);
  const double unit = std::numbers::pi / static_cast<double>(cells);
  const double half_width = unit * static_cast<double>(mode);
  const bool averaged = sampling == Sampling::kAverage && mode != 0;
  return (averaged ? std::sin(half_width) / half_width : 1.0) *
         std::polar(1.0, unit * static_cast<double>(phase));
}

/// result[i] = Σ over modes m of waves[m] · terms[m · result.size() + i]
void sum_over_axis(const Complex* waves, const std::vector<Complex>& terms,
                   std::vector<Complex>& result) {
  std::ranges::fill(result, 0);
  for (std::size_t m = 0; m < terms.size() / result.size(); ++m) {
    const Complex wave = waves[m];
    for (std::size_t i = 0; i < result.size(); ++i) {
      // Written out, because the operator's care for infinities prevents vectorisation.
      const Complex term = terms[m * result.size() + i];
      result[i] += Complex(wave.real() * term.real() - wave.imag() * term.imag(),
                           wave.real() * term.imag() + wave.imag() * term.real());
    }
  }
}

}  // namespace

void require_periodic(const Grid& grid, std::string_view what) {
  for (const Axis axis : kAxes) {
    if (!grid.bounded(axis)) continue;
    throw InputError(
        fmt::format("{0} needs a periodic box, but boundary_{1} is {2}; set boundary_{1}=periodic",
                    what, name_of(axis), name_of(grid.boundaries[axis])));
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
  const Index width = 2 * bandwidth_ + 1;
  const Index3 extent = box.extent();
  const Index3 first = block.global(box.begin);
  const auto waves = per_axis([&](Axis axis) {
    std::vector<Complex> table;
    for (Index i = 0; i < extent[axis]; ++i) {
      for (Index mode = -bandwidth_; mode <= bandwidth_; ++mode) {
        table.push_back(sample_of_wave(block.grid(), axis, first[axis] + i, mode, sampling[axis]));
      }
    }
    return table;
  });
  // Along x, the modes ±m merge into a cosine and a sine.
  std::vector<double> cosines;
  std::vector<double> sines;
  for (Index m = 0; m <= bandwidth_; ++m) {
    for (Index i = 0; i < extent[kX]; ++i) {
      cosines.push_back(waves[kX][i * width + bandwidth_ + m].real());
      sines.push_back(waves[kX][i * width + bandwidth_ + m].imag());
    }
  }

  std::vector<Complex> plane(width * width);
  std::vector<Complex> line(width);
  for (Index k = 0; k < extent[kZ]; ++k) {
    sum_over_axis(&waves[kZ][k * width], coefficients_, plane);
    for (Index j = 0; j < extent[kY]; ++j) {
      sum_over_axis(&waves[kY][j * width], plane, line);
      double* row = &field(box.begin + Index3{0, j, k});
      for (Index m = 0; m <= bandwidth_; ++m) {
        const Complex merged =
            line[bandwidth_ + m] + (m > 0 ? std::conj(line[bandwidth_ - m]) : 0.0);
        const Index start = m * extent[kX];
        for (Index i = 0; i < extent[kX]; ++i) {
          row[i] += merged.real() * cosines[start + i] - merged.imag() * sines[start + i];
        }
      }
    }
  }
}

void FourierSeries::write_to(const Block& block, const Box& box, const Triple<Sampling>& sampling,
                             View field) const {
  for_each_index(box.layer(kX, box.begin[kX]),
                 [&](const Index3& row) { std::fill_n(&field(row), box.extent()[kX], 0.0); });
  add_to(block, box, sampling, field);
}

}  // namespace mhdbench
