// A disc or a ball of hot gas, of radius 0.1, in a uniform field and an ambient pressure of 0.1.
// The mild blast has p = 10 inside, and |b| = 1 at 45°. The blast of Balsara and Spicer (1999) has
// p = 1000 and b_x = 100/√4π, so that β = 2.5·10⁻⁴ outside.

#include <numbers>

#include "cases/support/sampled.hpp"
#include "cases/support/symmetry.hpp"

namespace mhdbench {
namespace {

bool is_mild(const Parameters& parameters) { return parameters.text("blast") == "mild"; }

class Blast : public SampledCase {
 public:
  explicit Blast(const Configuration& configuration)
      : SampledCase(common_problem(configuration, {1, 1, 1}, {-0.5, -0.5, -0.5})),
        mild_(is_mild(configuration.parameters)) {}

  [[nodiscard]] PointFlow start() const override {
    const Vector3 b =
        mild_ ? std::sqrt(0.5) * Vector3{1, 1, 0} : Vector3{50 * std::numbers::inv_sqrtpi, 0, 0};
    return {[b, hot = mild_ ? 10 : 1000, &physics = problem().physics](const Vector3& x) {
              return conserved(physics, 1, {}, norm(x) < 0.1 ? hot : 0.1, b);
            },
            {b}};
  }

  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double /*time*/) const override {
    return asymmetry(block, state, Symmetry::kHalfTurn);
  }

 private:
  bool mild_;
};

}  // namespace

CaseDefinition blast_case() {
  const auto by_kind = [](std::string description, double mild, double strong) {
    return Parameter::Rule{std::move(description), [=](const Parameters& set, const Scheme&) {
                             return is_mild(set) ? mild : strong;
                           }};
  };
  return {
      .name = "blast",
      .summary = "a blast wave in a strong field, in 2D or 3D",
      .default_cells = 128,
      .parameters = ParameterList()
                        .with_gas()
                        .with_dissipation()
                        .add({.name = "blast",
                              .fallback = "mild",
                              .summary = "mild has a plasma beta of 0.2, and the other 2.5e-4",
                              .choices = {"mild", "balsara-spicer"}})
                        .derive("gamma", by_kind("5/3, or 1.4 for balsara-spicer", 5.0 / 3, 1.4))
                        .derive("t_end", by_kind("0.2, or 0.01 for balsara-spicer", 0.2, 0.01))
                        .with_map("density")
                        .finish(),
      .make = make_case<Blast>,
      .proportions = kSquare,
      .has_shocks = true};
}

}  // namespace mhdbench
