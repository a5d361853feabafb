// Cold gas streams towards the origin at unit speed, and a shock of infinite strength stops it (Noh
// 1987). The inflow fades smoothly between r = 0.8 and 1, so that a periodic box can hold it.
//
// Without pressure, the gas that starts at the radius a keeps its speed f(a). It is at r = a − t f,
// with ρ = (a/r)^(d − 1) / (1 − t f′). The shock is at r = (γ − 1) t/2.

#include <numbers>

#include "cases/riemann/roots.hpp"
#include "cases/support/common.hpp"
#include "cases/support/radial_case.hpp"

namespace mhdbench {
namespace {

class Noh : public RadialCase {
 public:
  explicit Noh(const Configuration& configuration)
      : RadialCase(without_field(common_problem(configuration, {2, 2, 2}, {-1, -1, -1}))),
        cold_pressure_(configuration.parameters.real("pressure")) {}

  [[nodiscard]] double shock_radius(double time) const override {
    return (problem().physics.gamma - 1) * time / 2;
  }

  [[nodiscard]] Shell shell(double radius, double time) const override {
    const double gamma = problem().physics.gamma;
    if (radius < shock_radius(time)) {
      const double density = std::pow((gamma + 1) / (gamma - 1), dimensions());
      return {density, 0, (gamma - 1) * density / 2};
    }
    const double start =
        radius + time <= kUniformInflow
            ? radius + time
            : riemann::root_of_rising([&](double a) { return a - time * inflow(a).speed - radius; },
                                      radius, time);
    const auto [speed, slope] = inflow(start);
    const double density =
        (time > 0 ? std::pow(start / radius, dimensions() - 1) : 1) / (1 - time * slope);
    return {density, -speed, cold_pressure_ * std::pow(density, gamma)};
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    const double end = problem().end_time;
    if (shock_radius(end) + end <= kUniformInflow * (1 + 1e-12)) return {};
    return {
        "the exact solution holds only until the inflow fades at the shock, at t = 1.6/(gamma + "
        "1)"};
  }

  [[nodiscard]] Regime regime() const override {
    return {.mach = 1 / std::sqrt(problem().physics.gamma * cold_pressure_)};
  }

 private:
  struct Inflow {
    double speed;  ///< f
    double slope;  ///< f′
  };

  static Inflow inflow(double start) {
    constexpr double kRate = std::numbers::pi / (1 - kUniformInflow);
    const double phase = kRate * (std::clamp(start, kUniformInflow, 1.0) - kUniformInflow);
    return {(1 + std::cos(phase)) / 2, -kRate * std::sin(phase) / 2};
  }

  static constexpr double kUniformInflow = 0.8;

  double cold_pressure_;
};

}  // namespace

CaseDefinition noh_case() {
  return {.name = "noh",
          .summary = "cold gas that streams into a point, in 1D, 2D or 3D, with its exact solution",
          .default_cells = 128,
          .parameters = ParameterList()
                            .with_gamma()
                            .add({"pressure",
                                  1e-6,
                                  "of the cold gas, which the exact flow neglects",
                                  {0, 1e-4, true}})
                            .defaults({{"t_end", 0.6}})
                            .with_map("density")
                            .finish(),
          .make = make_case<Noh>,
          .proportions = kSquare,
          .has_shocks = true};
}

}  // namespace mhdbench
