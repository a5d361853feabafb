#include "harness/run/recorder.hpp"

#include <numbers>

#include "cases/support/sampled.hpp"
#include "harness/results/series_file.hpp"
#include "solver/diagnostics/gradients.hpp"
#include "solver/diagnostics/volume_mean.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// v_y = sin 2πx. Its own column, ⟨ω²⟩, is named by a parameter.
class OwnShear : public SampledCase {
 public:
  explicit OwnShear(const Configuration& configuration)
      : SampledCase(common_problem(configuration, {1, 1, 1})),
        column_(configuration.parameters.text("column")) {}

  [[nodiscard]] PointFlow start() const override {
    return {[&](const Vector3& x) {
      return conserved(problem().physics, 1, {0, std::sin(2 * std::numbers::pi * x[kX]), 0}, 1, {});
    }};
  }

  [[nodiscard]] Metrics diagnose(const Solution& solution, double /*time*/) const override {
    FlowGradients flow(solution);
    return {{column_, volume_mean(solution.block(), [&](const Index3& cell) {
               return std::pow(norm(flow(cell).vorticity()), 2);
             })}};
  }

 private:
  std::string column_;
};

TEST_CASE_FIXTURE(Alone, "a case's own derivatives reach its series, even under a name of ours") {
  const CaseDefinition definition{
      .name = "shear",
      .parameters = ParameterList().add({"column", "", "any text"}).finish(),
      .make = make_case<OwnShear>};
  for (const std::string name : {"Spin, squared", "enstrophy"}) {
    const Configuration configuration =
        configure(definition, find_scheme("F10"), {32, 1, 1}, {{"column", name}});
    const auto subject = configuration.make_case();
    Simulation simulation(ranks, subject->problem(), [&](const Block& block, State& state) {
      subject->initialise(block, state);
    });
    Recorder recorder(configuration, *subject, simulation, {});
    recorder.observe();
    const Series series = read_series(recorder.saved()["series"]);
    CHECK(series[name].at(0) == within(2 * std::numbers::pi * std::numbers::pi, 1e-9));
    CHECK(recorder.final_metrics().front().value == series[name].at(0));
  }
}

}  // namespace
}  // namespace mhdbench::testing
