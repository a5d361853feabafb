#include "solver/fields/shock_sensor.hpp"

#include "solver/kernels/sensor.hpp"
#include "solver/kernels/survey.hpp"

namespace mhdbench {
namespace {

constexpr std::array kPrimitiveParities{kScalar, polar(kX), polar(kY), polar(kZ),
                                        kScalar, polar(kX), polar(kY), polar(kZ)};

/// A jump marks the cells within four of it, and the linear stencils feel it farther away.
constexpr int kWidening = 2;

}  // namespace

void widen_marks(const Block& block, HaloExchange& halo, int reach, View from, View spare,
                 View to) {
  const std::array<Axis, 3> axes = block.grid().axes();
  const int passes = std::max(block.grid().dimensions(), 1);
  for (int pass = 0; pass < passes; ++pass) {
    const View result = (passes - pass) % 2 == 1 ? to : spare;
    halo.fill(block.cells(), axes[pass], reach, {from, {&kScalar, 1}});
    kernels::widen({block.loop(), axes[pass], reach, from, result});
    from = result;
  }
}

ShockSensor::ShockSensor(const Block& block, const Physics& physics)
    : block_(block),
      physics_(physics),
      halo_(block),
      primitives_(block.layout(), primitive::kField + physics.magnetic_components()),
      rough_(block.layout(), 1),
      levels_(block.layout(), 1) {}

void ShockSensor::update(const State& state) {
  const auto timer = block_.timed(Phase::kReconstruction);
  kernels::to_primitives(
      {block_.loop(), physics_, state.fluid[0], state.magnetic[0], primitives_[0]});
  constexpr Index kReach = 4;
  halo_.fill(block_.cells(), kAxes, kReach,
             {primitives_[0], std::span(kPrimitiveParities).first(primitives_.components())});
  const double field =
      physics_.magnetic
          ? block_.ranks().max(kernels::largest_field({block_.loop(), physics_, {}, mean_field()}))
          : 0;
  // The passes alternate between the two fields, and must end in the levels.
  const View marks = std::max(block_.grid().dimensions(), 1) % 2 == 1 ? rough_[0] : levels_[0];
  kernels::find_rough_cells({block_.loop(), physics_.magnetic, field, primitives(), marks});
  widen_marks(block_, halo_, kWidening, marks, rough_[0], levels_[0]);
}

void ShockSensor::fall_back_on_averages(const Box& box, const State& state, View fluid,
                                        View field) const {
  kernels::fall_back_on_averages(
      {block_.loop(box), physics_, levels(), state.fluid[0], mean_field(), fluid, field});
}

}  // namespace mhdbench
