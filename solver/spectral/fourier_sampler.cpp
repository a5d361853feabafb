#include "solver/spectral/fourier_sampler.hpp"

#include <numbers>

#include "solver/kernels/copy.hpp"
#include "solver/kernels/modes.hpp"

namespace mhdbench {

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

/// The sums over the modes along z give planes of coefficients, and those along y give lines.
void FourierSampler::add(const FourierSeries& series, const Box& box,
                         const Triple<Sampling>& sampling, View field) {
  const Index band = series.bandwidth();
  const Index width = 2 * band + 1;
  const Index3 extent = box.extent();

  // The host tabulates the coefficients, and then the waves along each axis with the mode fastest.
  std::vector<double> tables;
  const auto tabulate = [&](Complex value) {
    tables.insert(tables.end(), {value.real(), value.imag()});
  };
  for_each_index(series.modes(), [&](const Index3& mode) { tabulate(series[mode]); });
  Index3 first_wave{};
  for (const Axis axis : kAxes) {
    first_wave[axis] = std::ssize(tables);
    for (Index i = 0; i < extent[axis]; ++i) {
      for (Index mode = -band; mode <= band; ++mode)
        tabulate(sample_of_wave(block_.grid(), axis, block_.global(box.begin)[axis] + i, mode,
                                sampling[axis]));
    }
  }

  // These strides count doubles, two for each coefficient.
  const Index line = 2 * width;
  const Index plane = line * width;
  const Index layer = line * extent[kY];
  const Index layers = block_.layers_holding(2048, kZ);
  if (const std::size_t size = tables.size() + layers * (plane + layer); memory_.size() < size)
    memory_ = Memory(block_.place(), size);
  transfer(block_.place(), memory_.data(), tables.data(), tables.size());
  const ConstView coefficients{memory_.data(), {2, line, 0}, 1};
  const View planes{memory_.data() + tables.size(), {2, line, plane}, 1};
  const View lines{planes.origin + layers * plane, {2, line, layer}, 1};
  const auto waves = [&](Axis axis, Index cell, Index mode) {
    return kernels::ModeFields{
        {memory_.data() + first_wave[axis] + cell * line + 2 * (band + mode), along(axis, line), 1},
        2};
  };

  for (Index first = 0; first < extent[kZ]; first += layers) {
    const Index count = std::min(layers, extent[kZ] - first);
    const auto up_to = [&](Index x, Index y) {
      return Loop{.box = {{}, {x, y, count}}, .place = block_.place()};
    };
    const auto modes = static_cast<int>(width);
    kernels::sum_modes(
        {up_to(width, width), modes, waves(kZ, first, -band), {coefficients, plane}, planes});
    kernels::sum_modes({up_to(width, extent[kY]),
                        modes,
                        waves(kY, 0, -band),
                        {{planes.origin, {2, 0, plane}, 1}, line},
                        lines});
    const View from_zero = lines.shifted(kX, band);
    kernels::merge_opposite_modes({up_to(0, extent[kY]).with(kX, 1, band + 1),
                                   {from_zero.origin, {-2, line, layer}, 1},
                                   from_zero});
    kernels::add_real_modes({up_to(extent[kX], extent[kY]),
                             static_cast<int>(band) + 1,
                             waves(kX, 0, 0),
                             {{from_zero.origin, {0, line, layer}, 1}, 2},
                             {&field(box.begin + along(kZ, first)), field.stride}});
  }
}

void FourierSampler::write(const FourierSeries& series, const Box& box,
                           const Triple<Sampling>& sampling, View field) {
  kernels::fill({block_.loop(box), 0, field});
  add(series, box, sampling, field);
}

}  // namespace mhdbench
