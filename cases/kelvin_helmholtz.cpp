// The well-posed shear instability of McNally, Lyra and Passy (2012). A band ¼ < y < ¾ with
// (ρ, vₓ) = (2, −½) lies in a gas with (1, ½), and they blend over a length of 0.025.

#include <numbers>

#include "cases/support/sampled.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

constexpr double kShearWavenumber = 4 * std::numbers::pi;

double distance_from_shear_layer(double y) { return std::abs(std::abs(y - 0.5) - 0.25); }

class KelvinHelmholtz : public SampledCase {
 public:
  explicit KelvinHelmholtz(const Configuration& configuration)
      : SampledCase(without_field(common_problem(configuration, {1, 1, 1}))) {}

  [[nodiscard]] PointFlow start() const override {
    return {[&physics = problem().physics](const Vector3& x) {
      const double other = 0.5 * std::exp(-distance_from_shear_layer(x[kY]) / 0.025);
      const double band = std::abs(x[kY] - 0.5) < 0.25 ? 1 - other : other;
      return conserved(physics, 1 + band,
                       {0.5 - band, 0.01 * std::sin(kShearWavenumber * x[kX]), 0}, 2.5, {});
    }};
  }

  /// `mode_amplitude` is M = 2 |Σ v_y w exp(4πix)| / Σ w, with w = exp(−4πd) at the distance d from
  /// the nearer layer.
  [[nodiscard]] Metrics measure(const Block& block, const State& state,
                                double /*time*/) const override {
    const Grid& grid = block.grid();
    const auto [sine, cosine, weight] = volume_means(block, [&](const Index3& cell) {
      const Index3 place = block.global(cell);
      const double phase = kShearWavenumber * grid.centre(kX, place[kX]);
      const double w =
          std::exp(-kShearWavenumber * distance_from_shear_layer(grid.centre(kY, place[kY])));
      const double flow = w * cell_values(state.fluid, state.magnetic, cell).velocity()[kY];
      return std::array{flow * std::sin(phase), flow * std::cos(phase), w};
    });
    return {{"mode_amplitude", 2 * std::hypot(sine, cosine) / weight}};
  }
};

}  // namespace

CaseDefinition kelvin_helmholtz_case() {
  return {.name = "kelvin-helmholtz",
          .summary = "a smooth shear layer that rolls up, with a published growth",
          .default_cells = 128,
          .parameters = gas_parameters(5.0 / 3, 1.5, false).with_map("density").finish(),
          .make = make_case<KelvinHelmholtz>,
          .proportions = kSquare};
}

}  // namespace mhdbench
