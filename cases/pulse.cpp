// A Gaussian pulse of one Eigenmode, exp(−(x − ½)²/w²), that runs along an axis of the unit
// box and meets its end. It leaves through an outflow boundary. In a periodic box its
// images follow it, and between walls its mirror images come towards it.

#include <algorithm>

#include "cases/support/eigenmode.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

Axis pulse_axis(const Configuration& configuration) {
  const Index3& cells = configuration.cells;
  return configuration.parameters.text("axis") == "first"
             ? Grid{cells}.axes()[0]
             : std::ranges::max(kAxes, {}, [&](Axis axis) { return cells[axis]; });
}

class Pulse : public ExactCase {
 public:
  explicit Pulse(const Configuration& configuration)
      : ExactCase(common_problem(configuration, {1, 1, 1})),
        axis_(pulse_axis(configuration)),
        boundary_(problem().grid.boundaries[axis_]),
        plane_(PlaneWave::along_axis(axis_)),
        family_(configuration.parameters.text("wave")),
        mode_(eigenmode(configuration.parameters)),
        amplitude_(configuration.parameters.real("amplitude")),
        width_(configuration.parameters.real("width")) {
    if (boundary_ == Boundary::kWall && (problem().physics.magnetic || mode_.flow != 0)) {
      throw InputError(
          "neither a field nor a flow may cross a wall; set magnetic=false and wave=fast");
    }
  }

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    return [=, this, grid = block.grid(), first = block.global({})[axis_]](const Index3& cell) {
      return state_near(grid.centre(axis_, first + cell[axis_]), problem().grid.spacing(axis_),
                        time);
    };
  }

  [[nodiscard]] PointState point_state(double time) const override {
    PointState state{[=, this](const Vector3& x) { return state_near(x[axis_], 0, time); }};
    state.integrate_field(problem().grid, axis_,
                          [=, this](double x) { return state_near(x / 2, x, time).b; });
    return state;
  }

  /// `reflected` is the largest error of any variable, divided by the largest initial perturbation.
  [[nodiscard]] Metrics error_norms(const Block& block, const State& state,
                                    const Averages& truth) const override {
    Metrics errors = ExactCase::error_norms(block, state, truth);
    if (boundary_ != Boundary::kOutflow || amplitude_ == 0) return errors;
    const Physics& physics = problem().physics;
    const CellValues rest = mode_.state(physics, plane_, 0);
    const CellValues peak = mode_.state(physics, plane_, amplitude_);
    double height = std::max(std::abs(peak.density - rest.density),
                             physics.has_energy() ? std::abs(peak.energy - rest.energy) : 0);
    for (const Axis axis : kAxes) {
      height = std::max({height, std::abs(peak.momentum[axis] - rest.momentum[axis]),
                         std::abs(peak.b[axis] - rest.b[axis])});
    }
    errors.push_back(
        {"reflected", std::ranges::find(errors, "max_error", &Metric::name)->value / height});
    return errors;
  }

  /// The exact solution takes the lower boundary for both ends, so the pulse must meet that kind.
  [[nodiscard]] std::vector<std::string> caveats() const override {
    const Boundary met =
        problem().grid.boundary(axis_, mode_.speed > 0 ? AxisEnd::kUpper : AxisEnd::kLower);
    if (met == Boundary::kPeriodic) return {};
    if (met == boundary_ && (met == Boundary::kOutflow || met == Boundary::kWall)) return {};
    return {
        "the exact solution needs the same periodic, outflow or wall boundary at both ends, so "
        "the errors include whatever these boundaries change"};
  }

  [[nodiscard]] Regime regime() const override {
    Regime regime = plane_.regime(mode_.speed);
    regime.wave = family_;
    return regime;
  }

 private:
  /// The mean over an interval of this length about x. A length of 0 gives the value at x.
  [[nodiscard]] CellValues state_near(double x, double length, double time) const {
    const double centre = 0.5 + mode_.speed * time;
    const double direct = amplitude_ * mean_of_pulses(x - centre, length);
    const double mirrored =
        boundary_ == Boundary::kWall ? amplitude_ * mean_of_pulses(x + centre, length) : 0;
    CellValues values = mode_.state(problem().physics, plane_, direct + mirrored);
    values.momentum[axis_] -= 2 * mirrored * mode_.velocity[0];
    return values;
  }

  /// The mean of the Gaussian and its images over an interval at this distance from its centre.
  [[nodiscard]] double mean_of_pulses(double distance, double length) const {
    const auto of_one = [&](double x) {
      if (length == 0) return std::exp(-x * x / (width_ * width_));
      return width_ / (std::numbers::inv_sqrtpi * 2 * length) *
             (std::erf((x + length / 2) / width_) - std::erf((x - length / 2) / width_));
    };
    if (boundary_ == Boundary::kOutflow) return of_one(distance);
    const double period = boundary_ == Boundary::kWall ? 2 : 1;
    const double nearest = std::remainder(distance, period);
    return of_one(nearest - period) + of_one(nearest) + of_one(nearest + period);
  }

  Axis axis_;
  Boundary boundary_;
  PlaneWave plane_;
  std::string family_;
  Eigenmode mode_;
  double amplitude_;
  double width_;
};

}  // namespace

CaseDefinition pulse_case() {
  return {
      .name = "pulse",
      .summary = "a small pulse that leaves through an outflow boundary, or returns from a wall",
      .default_cells = 256,
      .parameters =
          eigenmode_parameters(
              {{"width", 0.05, "of the Gaussian", {0.001, 0.08}},
               {.name = "axis",
                .fallback = "first",
                .summary = "of the pulse: the first active axis, or the one with the most cells",
                .choices = {"first", "longest"}}})
              .with_boundaries(Boundary::kOutflow)
              .derive("t_end", {"until its centre is five widths beyond the end",
                                [](const Parameters& set, const Scheme&) {
                                  return (0.5 + 5 * set.real("width")) /
                                         std::abs(eigenmode(set).speed);
                                }})
              .finish(),
      .make = make_case<Pulse>,
      .proportions = kAlongX};
}

}  // namespace mhdbench
