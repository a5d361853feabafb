// A point explosion in a cold gas of unit density, with Sedov's exact solution. Its energy takes
// the shock to r = 0.8 at t = 1, and starts in the cells that touch the origin.

#include <limits>

#include "cases/support/common.hpp"
#include "cases/support/radial_case.hpp"
#include "cases/support/sedov_profile.hpp"

namespace mhdbench {
namespace {

class Sedov : public RadialCase {
 public:
  explicit Sedov(const Configuration& configuration)
      : RadialCase(without_field(common_problem(configuration, {2, 2, 2}, {-1, -1, -1}))),
        profile_(dimensions(), problem().physics.gamma) {}

  [[nodiscard]] double shock_radius(double time) const override {
    return kRadius * std::pow(time, growth());
  }

  [[nodiscard]] Shell shell(double radius, double time) const override {
    const double shock = shock_radius(time);
    if (radius >= shock) return {1, 0, kColdPressure};
    const double gamma = problem().physics.gamma;
    const double shock_speed = growth() * shock / time;
    const double speed = 2 * shock_speed / (gamma + 1);
    const SedovProfile::Point share = profile_.at(radius / shock);
    // The centre itself is empty, and its kinetic energy would be 0/0.
    const double density = std::max(share.density, std::numeric_limits<double>::min());
    return {density * (gamma + 1) / (gamma - 1), share.speed * speed,
            share.pressure * speed * shock_speed};
  }

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    if (time > 0) return RadialCase::exact(block, time);
    return [this, first = block.global({})](const Index3& cell) { return start_in(first + cell); };
  }

  /// Point values cannot represent a point explosion, so at the start they equal the cell averages.
  [[nodiscard]] PointState point_state(double time) const override {
    PointState state = RadialCase::point_state(time);
    if (time > 0) return state;
    state.values = [this](const Vector3& x) {
      return start_in(cell_containing(problem().grid, x));
    };
    return state;
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    if (shock_radius(problem().end_time) <= 1) return {};
    return {"the shock reaches the boundary before the end, and the exact solution has none"};
  }

 private:
  [[nodiscard]] double growth() const { return 2.0 / (dimensions() + 2); }

  [[nodiscard]] CellValues start_in(const Index3& cell) const {
    const Grid& grid = problem().grid;
    double energy = profile_.energy_constant() * std::pow(kRadius, dimensions() + 2);
    for (const Axis axis : kAxes) {
      if (!grid.active(axis)) continue;
      const Index offset = std::abs(2 * cell[axis] + 1 - grid.cells[axis]);
      energy *= offset > 1 ? 0 : 1 / (static_cast<double>(offset + 1) * grid.spacing(axis));
    }
    return {1, {}, energy + kColdPressure / (problem().physics.gamma - 1)};
  }

  static constexpr double kRadius = 0.8;
  static constexpr double kColdPressure = 1e-7;

  SedovProfile profile_;
};

}  // namespace

CaseDefinition sedov_case() {
  return {.name = "sedov",
          .summary = "a point explosion, in 1D, 2D or 3D, with its exact solution",
          .default_cells = 128,
          .parameters = ParameterList()
                            .add({"gamma", 1.4, "ratio of the specific heats", {1.1, 1.9}})
                            .defaults({{"t_end", 1.0}})
                            .with_map("density")
                            .finish(),
          .make = make_case<Sedov>,
          .proportions = kSquare,
          .has_shocks = true};
}

}  // namespace mhdbench
