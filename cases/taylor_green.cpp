// The vortex of Taylor and Green (1937) as case C3.5 of the first High-Order CFD Workshop poses it.
// In [−π, π]³, at a uniform temperature and with p₀ = 1/γM²,
//
//   v = (sin x cos y cos z, −cos x sin y cos z, 0),   ρ = p/p₀,
//   p = p₀ + (cos 2x + cos 2y)(cos 2z + 2)/16.

#include <numbers>

#include "cases/support/sampled.hpp"

namespace mhdbench {
namespace {

class TaylorGreen : public SampledCase {
 public:
  explicit TaylorGreen(const Configuration& configuration)
      : SampledCase(without_field(common_problem(configuration, 2 * kHalfBox, -1 * kHalfBox))),
        mach_(configuration.parameters.real("mach")) {}

  [[nodiscard]] PointFlow start() const override {
    const Physics& physics = problem().physics;
    return {[&physics, mean = 1 / (physics.gamma * mach_ * mach_)](const Vector3& x) {
      const Vector3 sin = per_axis([&](Axis i) { return std::sin(x[i]); });
      const Vector3 cos = per_axis([&](Axis i) { return std::cos(x[i]); });
      const Vector3 cos2 = per_axis([&](Axis i) { return 1 - 2 * sin[i] * sin[i]; });
      const double pressure = mean + (cos2[kX] + cos2[kY]) * (cos2[kZ] + 2) / 16;
      return conserved(physics, pressure / mean,
                       cos[kZ] * Vector3{sin[kX] * cos[kY], -cos[kX] * sin[kY], 0}, pressure, {});
    }};
  }

  /// The peak of the viscous plus the numerical dissipation rate, and the time of that peak.
  [[nodiscard]] Metrics summarise(const Series& series) const override {
    const auto rate = [&](std::size_t row) {
      return series["viscous_dissipation"][row] + series["numerical_dissipation"][row];
    };
    std::size_t peak = 0;
    for (std::size_t row = 1; row < series.rows(); ++row) {
      if (rate(row) > rate(peak)) peak = row;
    }
    return {{"peak_dissipation", rate(peak)}, {"peak_time", series["time"][peak]}};
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    if (problem().grid.dimensions() == 3) return {};
    return {"the Taylor-Green vortex varies along all three axes; give each more than one cell"};
  }

 private:
  static constexpr Vector3 kHalfBox{std::numbers::pi, std::numbers::pi, std::numbers::pi};

  double mach_;
};

}  // namespace

CaseDefinition taylor_green_case() {
  return {
      .name = "taylor-green",
      .summary = "a smooth vortex that turns turbulent and decays, at a Reynolds number of 1600",
      .default_cells = 64,
      .parameters = ParameterList()
                        .with_gas()
                        .with_dissipation(false)
                        .add({"mach", 0.1, "Mach number of the largest speed", {1e-6, 1}})
                        .defaults({{"t_end", 12.0},
                                   {"gamma", 1.4},
                                   {"viscosity", 1.0 / 1600},
                                   {"series_interval", 0.1}})
                        .finish(),
      .make = make_case<TaylorGreen>};
}

}  // namespace mhdbench
