#include "harness/case_file/mode_amplitude.hpp"

#include <complex>
#include <numbers>

#include "solver/diagnostics/volume_mean.hpp"
#include "solver/parallel/gather.hpp"

namespace mhdbench {
namespace {

/// exp(−i k·x) in each cell of the whole grid, up to a constant phase.
class ModePhases {
 public:
  ModePhases(const Grid& grid, const FourierMode& mode) {
    for (const Axis axis : kAxes) {
      const auto cells = static_cast<double>(grid.cells[axis]);
      for (Index i = 0; i < grid.cells[axis]; ++i) {
        const auto steps = static_cast<double>(grid.wrapped(axis, i * mode[axis].value_or(0)));
        factors_[axis].push_back(std::polar(1.0, -2 * std::numbers::pi * steps / cells));
      }
    }
  }

  std::complex<double> operator()(const Index3& cell) const {
    return factors_[kX][cell[kX]] * factors_[kY][cell[kY]] * factors_[kZ][cell[kZ]];
  }

 private:
  Triple<std::vector<std::complex<double>>> factors_;
};

using CellFunction = std::function<double(const Index3& cell)>;

/// |c|² of the one coefficient c of a mode that names every active axis.
double power_of_box(const Block& block, const ModePhases& phases, const CellFunction& value) {
  const auto [real, imaginary] = volume_means(block, [&](const Index3& cell) {
    const std::complex<double> term = value(cell) * phases(block.global(cell));
    return std::array{term.real(), term.imag()};
  });
  return real * real + imaginary * imaginary;
}

/// The mean |c|² of the lines or planes along the mode's axes. Each of these goes whole to one
/// rank, which sums it in a fixed order. The ranks share them out along `across`.
double mean_power_of_lines(const Block& block, const FourierMode& mode, Axis across,
                           const ModePhases& phases, const CellFunction& value) {
  const Index3& cells = block.grid().cells;
  const Communicator& ranks = block.ranks();
  const auto part_of = [&](int rank) {
    return Box{{}, cells}.with(across, cells[across] * rank / ranks.size(),
                               cells[across] * (rank + 1) / ranks.size());
  };
  const std::vector<double> values = gather(block, part_of, value);
  const Box part = part_of(ranks.rank());
  const Grid dense{part.extent()};
  const Box line{{}, per_axis([&](Axis axis) { return mode[axis] ? cells[axis] : 1; })};
  const Box starts{part.begin,
                   per_axis([&](Axis axis) { return mode[axis] ? 1 : part.end[axis]; })};
  const auto length = static_cast<double>(product(line.extent()));
  ExactSum power;
  for_each_index(starts, [&](const Index3& start) {
    std::complex<double> sum;
    for_each_index(line, [&](const Index3& step) {
      sum += values[dense.ordinal(start + step - part.begin)] * phases(step);
    });
    power.add(std::norm(sum / length));
  });
  return power.total(ranks) * length / static_cast<double>(product(cells));
}

}  // namespace

double mode_amplitude(const Block& block, const FourierMode& mode, std::span<const double> values) {
  const Grid& grid = block.grid();
  const ModePhases phases(grid, mode);
  const Grid own{block.cells().extent()};
  const auto value = [&](const Index3& cell) { return values[own.ordinal(cell)]; };
  const auto free_cells = [&](Axis axis) { return mode[axis] ? 0 : grid.cells[axis]; };
  const Axis across = std::ranges::max(kAxes, {}, free_cells);
  const double power = free_cells(across) > 1
                           ? mean_power_of_lines(block, mode, across, phases, value)
                           : power_of_box(block, phases, value);
  // A wave has half of its amplitude in the coefficient of −k.
  const bool wave = std::ranges::any_of(kAxes, [&](Axis i) { return mode[i].value_or(0) != 0; });
  return (wave ? 2 : 1) * std::sqrt(power);
}

}  // namespace mhdbench
