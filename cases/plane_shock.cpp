// A grid-aligned Mach 6 shock that moves slowly into gas with slight noise in its density (after
// Quirk 1994). A plane shock is stable, so the flow parallel to it must stay as small as the noise
// makes it. Fluxes that resolve contacts amplify that flow: the odd-even or carbuncle instability.

#include "cases/support/common.hpp"
#include "cases/support/exact_case.hpp"

namespace mhdbench {
namespace {

class PlaneShock : public Case {
 public:
  explicit PlaneShock(const Configuration& configuration)
      : Case(without_field(common_problem(configuration, {1, 0.125, 0.125}))) {}

  void initialise(const Block& block, State& state) const override {
    set_averages(block, [&](const Index3& cell) { return gas_in(block.global(cell)); }, state);
  }

  [[nodiscard]] PointState point_state(double /*time*/) const override {
    return {[this](const Vector3& x) { return gas_in(cell_containing(problem().grid, x)); }};
  }

  /// `cross_flow` is the largest speed parallel to the shock, divided by the sound speed ahead of
  /// it.
  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double /*time*/) const override {
    double largest = 0;
    for_each_index(block.cells(), [&](const Index3& cell) {
      const Vector3 v = cell_values(state.fluid, state.magnetic, cell).velocity();
      largest = std::max(largest, std::hypot(v[kY], v[kZ]));
    });
    return {{"cross_flow", block.ranks().max(largest)}};
  }

  [[nodiscard]] Regime regime() const override { return {.mach = kMach - 1}; }

 private:
  /// The gas ahead has a sound speed of 1, and the shock moves at a speed of 1 relative to the
  /// grid.
  [[nodiscard]] CellValues gas_in(const Index3& cell) const {
    const Grid& grid = problem().grid;
    const Physics& physics = problem().physics;
    const double gamma = physics.gamma;
    const double compression = (gamma + 1) / (gamma - 1 + 2 / (kMach * kMach));
    const double ahead = 1 / gamma;
    const double behind = ahead + kMach * kMach * (1 - 1 / compression);
    const auto ordinal = static_cast<double>(grid.ordinal(cell));
    const double rough = 1 + kRoughness * std::sin(ordinal * ordinal);
    return grid.centre(kX, cell[kX]) < 0.4
               ? conserved(physics, compression, {1 - kMach / compression, 0, 0}, behind, {})
               : conserved(physics, rough, {1 - kMach, 0, 0}, ahead, {});
  }

  static constexpr double kMach = 6;
  static constexpr double kRoughness = 1e-3;
};

}  // namespace

CaseDefinition plane_shock_case() {
  return {.name = "plane-shock",
          .summary = "a strong shock along the grid, which must stay plane",
          .default_cells = 128,
          .parameters = ParameterList()
                            .with_gamma()
                            .defaults({{"t_end", 0.4}, {"boundary_x", "outflow"}})
                            .with_map("density")
                            .finish(),
          .make = make_case<PlaneShock>,
          .proportions = {8, 1, 0},
          .has_shocks = true};
}

}  // namespace mhdbench
