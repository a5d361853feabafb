#include "solver/forcing/ornstein_uhlenbeck.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "solver/errors.hpp"

namespace mhdbench {

OrnsteinUhlenbeck::OrnsteinUhlenbeck(const Grid& grid, const Forcing::Band& band,
                                     double solenoidal_weight, double correlation_time,
                                     Random random)
    : bandwidth_(static_cast<Index>(std::ceil(band.k_max)) - 1),
      solenoidal_weight_(solenoidal_weight),
      lattice_step_(correlation_time / kStepsPerCorrelationTime),
      random_(random) {
  const auto too_coarse = [&](Axis axis) {
    return grid.active(axis) && 2 * bandwidth_ >= grid.cells[axis];
  };
  if (std::ranges::any_of(kAxes, too_coarse)) {
    throw InputError(fmt::format(
        "forcing up to k = {:g} needs at least {} cells along every active axis; enlarge the "
        "grid or lower the band",
        band.k_max, 2 * bandwidth_ + 1));
  }
  for_each_index(FourierSeries(std::max<Index>(bandwidth_, 0)).modes(), [&](const Index3& index) {
    const double size = std::sqrt(static_cast<double>(dot(index, index)));
    // The field is real, so of two opposite modes one suffices.
    if (index > Index3{} && resolves(grid, index) && size >= band.k_min && size < band.k_max) {
      modes_.push_back({index, wave_vector(grid, index)});
    }
  });
  if (modes_.empty()) {
    throw InputError(fmt::format("no mode has {:g} <= |k| < {:g}; widen the forcing band",
                                 band.k_min, band.k_max));
  }
}

/// f ← f e^(−h/T) + √(1 − e^(−2h/T)) P N, where P = ζ (1 − k̂k̂) + (1 − ζ) k̂k̂ and N is Gaussian.
void OrnsteinUhlenbeck::advance() {
  const double kept = std::exp(-1.0 / kStepsPerCorrelationTime);
  const double drawn = std::sqrt(1 - kept * kept);
  ++steps_;
  for (Mode& mode : modes_) {
    // The counter names the mode itself, so its history does not depend on the band.
    constexpr Index kSpan = 1 << 16;
    const auto label = static_cast<std::uint64_t>(dot(mode.index, Index3{1, kSpan, kSpan * kSpan}));
    const Complex3 noise =
        per_axis([&](Axis axis) { return random_.gaussian({steps_, label, axis, 0}); });
    const Complex3 projected = solenoidal_weight_ * noise +
                               (1 - 2 * solenoidal_weight_) * longitudinal_part(noise, mode.k);
    mode.before = mode.after;
    mode.after = kept * mode.before + drawn * projected;
  }
}

FourierVector OrnsteinUhlenbeck::at(double time) {
  const double place = time / lattice_step_;
  if (steps_ > 0 && static_cast<double>(steps_ - 1) >= place) {
    steps_ = 0;
    for (Mode& mode : modes_) mode.before = mode.after = {};
  }
  while (static_cast<double>(steps_) < place) advance();
  const double behind = static_cast<double>(steps_) - place;
  FourierVector field = fourier_vector(bandwidth_);
  for (const Mode& mode : modes_) {
    const Complex3 value = behind * mode.before + (1 - behind) * mode.after;
    for (const Axis axis : kAxes) field[axis][mode.index] = value[axis];
  }
  return field;
}

}  // namespace mhdbench
