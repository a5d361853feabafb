// A test of the measures, not of the scheme. The fluxes are off, and a source moves the state along
// a prescribed path on which nothing is conserved and b has a divergence. So everything that a run
// reports has a known value that is not zero. With (X, Y, Z) = (πx, 2πy, 2πz):
//
//   ρ  = 1 + 0.2 cos X − 0.1 t
//   ρv = (0.3 + 0.2 sin Y + 0.05 t,
//         −0.2 + 0.1 cos(X + Z) − 0.1 t,
//         0.1 + (0.15 + 0.2 t) sin(X + Y + Z) + 0.2 t)
//   e  = 2 + 0.3 sin Z + 0.5 t
//   b  = (0.4 + 0.1 sin X − 0.02 sin 2X + β cos Z,
//         −0.3 + 0.05 sin Y,
//         0.2 + 0.08 sin Z + 0.1 cos(X + 2Y))
//
// β = 0.1 + t − 0.9 t² rises and falls. The path is quadratic in t, so any integrator follows it.

#include <numbers>

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"
#include "cases/support/flow_statistics.hpp"

namespace mhdbench {
namespace {

constexpr Vector3 kCalibrationBox{2, 1, 1};
constexpr Index kCalibrationBandwidth = 2;

CellValues prescribed(const Vector3& position, double t) {
  const auto [x, y, z] = std::array<double, 3>(per_axis(
      [&](Axis axis) { return 2 * std::numbers::pi * position[axis] / kCalibrationBox[axis]; }));
  return {.density = 1 + 0.2 * std::cos(x) - 0.1 * t,
          .momentum = {0.3 + 0.2 * std::sin(y) + 0.05 * t, -0.2 + 0.1 * std::cos(x + z) - 0.1 * t,
                       0.1 + (0.15 + 0.2 * t) * std::sin(x + y + z) + 0.2 * t},
          .energy = 2 + 0.3 * std::sin(z) + 0.5 * t,
          .b = {0.4 + 0.1 * std::sin(x) - 0.02 * std::sin(2 * x) +
                    (0.1 + t - 0.9 * t * t) * std::cos(z),
                -0.3 + 0.05 * std::sin(y), 0.2 + 0.08 * std::sin(z) + 0.1 * std::cos(x + 2 * y)}};
}

Problem calibration_problem(const Configuration& configuration) {
  Problem problem = common_problem(configuration, kCalibrationBox);
  problem.physics.ideal_fluxes = false;
  problem.step_limit = [first = configuration.parameters.real("first_step"),
                        later = configuration.parameters.real("later_step")](double time) {
    return time == 0 ? first : later;
  };
  problem.source = [](const Block& block, double time, Rate& rate) {
    const auto at = [&](double t) {
      return FourierState::fit(block.grid(), kCalibrationBandwidth,
                               [&](const Vector3& x) { return prescribed(x, t); });
    };
    FourierState slope = at(time + 0.5);  // A central difference is exact for a quadratic.
    slope.add(-1, at(time - 0.5));
    slope.add_to(block, rate);
  };
  return problem;
}

Metrics as_changes(Metrics errors) {
  constexpr std::string_view kWord = "error";
  for (Metric& error : errors) error.name.replace(error.name.find(kWord), kWord.size(), "change");
  return errors;
}

/// The "exact" solution is the initial state, so each error norm measures a known change.
class Calibration : public BandLimitedCase {
 public:
  explicit Calibration(const Configuration& configuration)
      : BandLimitedCase(calibration_problem(configuration), kCalibrationBandwidth),
        average_from_(configuration.parameters.real("average_from")) {}

  [[nodiscard]] CellValues at(const Vector3& position, double /*time*/) const override {
    return prescribed(position, 0);
  }

  [[nodiscard]] Metrics measure_against(const Block& block, const State& state, double time,
                                        const Truth& truth) const override {
    return as_changes(BandLimitedCase::measure_against(block, state, time, truth));
  }

  [[nodiscard]] Metrics error_norms(const Block& block, const State& state,
                                    const Averages& truth) const override {
    return as_changes(BandLimitedCase::error_norms(block, state, truth));
  }

  [[nodiscard]] Metrics summarise(const Series& series) const override {
    constexpr double kSupposedRate = 0.4;  // The true one is 0.5.
    Metrics metrics = flow_statistics(series, average_from_);
    const Physics& physics = problem().physics;
    if (physics.has_energy()) {
      append(metrics, heating_balance(series, average_from_, physics.gamma, kSupposedRate));
    }
    return metrics;
  }

 private:
  double average_from_;
};

}  // namespace

CaseDefinition calibration_case() {
  return {.name = "calibration",
          .summary = "a prescribed state on which every measure has a known value that is not zero",
          .default_cells = 24,
          .parameters = ParameterList()
                            .with_gamma()
                            .with_equation_of_state()
                            .add({"first_step", 1.0 / 64, "limit of the first step", kPositive})
                            .add({"later_step", 1.0 / 64, "limit of the other steps", kPositive})
                            .finish(),
          .make = make_case<Calibration>};
}

}  // namespace mhdbench
