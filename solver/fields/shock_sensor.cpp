#include "solver/fields/shock_sensor.hpp"

#include "solver/kernels/copy.hpp"
#include "solver/kernels/sensor.hpp"

namespace mhdbench {
namespace {

constexpr std::array kPrimitiveParities{
    kScalar, polar(kX),           polar(kY),           polar(kZ),
    kScalar, magnetic_parity(kX), magnetic_parity(kY), magnetic_parity(kZ)};
constexpr std::array kMirroredPrimitives = with_fit(kPrimitiveParities, Fit::kNone);

/// The sensor marks the cells within four of a jump. The linear stencils reach farther, so the
/// marks are widened by this many cells.
constexpr int kWidening = 2;
constexpr Index kSensorReach = 4;

}  // namespace

void widen_marks(const Block& block, HaloExchange& halo, int reach, View from, View spare,
                 View to) {
  const std::array<Axis, 3> axes = block.grid().axes();
  const int passes = std::max(block.grid().dimensions(), 1);
  for (int pass = 0; pass < passes; ++pass) {
    const View result = (passes - pass) % 2 == 1 ? to : spare;
    halo.fill(block.cells(), axes[pass], reach, {from, {&kRoughScalar, 1}});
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

HaloFields ShockSensor::primitives_with_parities() const {
  return {primitives_[0], std::span(kPrimitiveParities).first(primitives_.components())};
}

void ShockSensor::complete_primitives() const {
  if (std::ranges::any_of(kAxes, [&](Axis axis) { return block_.is_fitted(axis); })) {
    halo_.fill(block_.cells(), kAxes, kSensorReach,
               {primitives_[0], std::span(kMirroredPrimitives).first(primitives_.components())});
    return;
  }
  Box known = block_.cells();
  for (const Axis axis : block_.axes_with_halo()) known = known.grown(axis, kSensorReach);
  const std::vector<Axis> axes = axes_where([&](Axis axis) { return block_.period(axis) > 0; });
  halo_.fill(known, axes, kSensorReach, primitives_with_parities());
}

bool ShockSensor::update(const State& state) {
  const auto timer = block_.timed(Phase::kReconstruction);
  const Axis outer = block_.layer_axis();
  const Axis rows = block_.loop().lanes;
  const bool copies_rows = block_.wraps(rows) && block_.period(rows) == 0;
  bool physical = true;
  double field = 0;
  for_each_piece(block_.loop(), outer, block_.layers_holding(512, outer), [&](const Loop& piece) {
    const kernels::PrimitivesSurvey found = kernels::to_primitives(
        {piece, physics_, state.fluid[0], state.magnetic[0], primitives_[0]});
    physical = physical && found.physical;
    field = std::max(field, found.largest_field);
    if (copies_rows) halo_.fill(piece.box, rows, kSensorReach, primitives_with_parities());
  });
  const std::vector<Axis> axes = axes_where([&](Axis axis) { return !block_.wraps(axis); });
  halo_.fill(block_.cells().grown(rows, copies_rows ? kSensorReach : 0), axes, kSensorReach,
             primitives_with_parities());
  if (physics_.magnetic) field = block_.ranks().max(field);

  if (has_marks_) {  // Clears the marks of the previous state.
    for (CellFields* marks : {&rough_, &levels_})
      kernels::fill({block_.loop(), level::kLinear, (*marks)[0]});
  }
  // The passes alternate between the two fields, and must end in the levels.
  const View marks = std::max(block_.grid().dimensions(), 1) % 2 == 1 ? rough_[0] : levels_[0];
  bool found = false;
  for_each_piece(block_.loop(), outer, block_.layers_for_stencils(), [&](const Loop& piece) {
    found |= kernels::find_rough_cells({piece, physics_.magnetic, field, primitives(),
                                        per_axis([&](Axis i) { return block_.period(i); }), marks});
  });
  has_marks_ = block_.ranks().any(found);
  if (has_marks_) widen_marks(block_, halo_, kWidening, marks, rough_[0], levels_[0]);
  return physical;
}

void ShockSensor::assign(const ShockSensor& other, const Index3& offset) {
  primitives_.assign(other.primitives_, offset);
  levels_.assign(other.levels_, offset);
  has_marks_ = other.has_marks_;
}

void ShockSensor::fall_back_on_averages(const Box& box, const State& state, View fluid,
                                        View field) const {
  kernels::fall_back_on_averages(
      {block_.loop(box), physics_, levels(), state.fluid[0], mean_field(), fluid, field});
}

void ShockSensor::copy_where_marked(ConstView from, View to) const {
  kernels::copy_where_marked({block_.loop(), levels(), levels(), from, to});
}

}  // namespace mhdbench
