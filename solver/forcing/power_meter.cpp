#include "solver/forcing/power_meter.hpp"

#include <utility>

namespace mhdbench {
namespace {

void add_products(const Box& cells, ConstView first, ConstView second, ExactSum& sum) {
  for_each_index(cells, [&](const Index3& cell) {
    sum.add(first[kX](cell) * second[kX](cell) + first[kY](cell) * second[kY](cell) +
            first[kZ](cell) * second[kZ](cell));
  });
}

}  // namespace

void PowerMeter::add(const Box& cells, ConstView fluid, ConstView magnetic) {
  if (!force_.metered()) return;
  if (force_.kinetic_amplitude != 0) {
    add_products(cells, fluid[kMomentum], force_.acceleration()[0], kinetic_);
  }
  if (force_.magnetic_amplitude != 0) {
    add_products(cells, magnetic, force_.magnetic_force()[0], magnetic_);
  }
}

Injection PowerMeter::read(const Block& block) {
  const auto power = [&](double amplitude, ExactSum& sum) {
    if (!force_.metered() || amplitude == 0) return 0.0;
    return amplitude * std::exchange(sum, {}).total(block.ranks()) /
           static_cast<double>(block.grid().cell_count());
  };
  return {power(force_.kinetic_amplitude, kinetic_), power(force_.magnetic_amplitude, magnetic_)};
}

}  // namespace mhdbench
