#include <rapidcheck.h>

#include <numbers>

#include "cases/configuration.hpp"
#include "cases/support/dual.hpp"
#include "cases/support/exact_case.hpp"
#include "cases/support/quadrature.hpp"
#include "solver/diagnostics/cell_values.hpp"
#include "solver/diagnostics/flow.hpp"
#include "solver/diagnostics/invariants.hpp"
#include "solver/errors.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

class Trial {
 public:
  Trial(const std::string& name, const std::string& scheme, const Index3& cells,
        const std::vector<Setting>& settings)
      : subject_(configure(find_case(name), find_scheme(scheme), cells, settings).make_case()),
        simulation(Communicator(MPI_COMM_SELF), subject_->problem(),
                   [&](const Block& block, State& state) { subject_->initialise(block, state); }) {}

  /// The L2 error of the present state, taken for the state at `time`.
  [[nodiscard]] double error_at(double time) const {
    return subject_->measure(simulation.block(), simulation.state(), time).at(0).value;
  }

  double final_error() {
    while (!simulation.finished()) simulation.step();
    return error_at(simulation.time());
  }

 private:
  std::unique_ptr<Case> subject_;

 public:
  Simulation simulation;
};

double order_of(const std::string& name, const std::vector<Setting>& settings) {
  const auto error = [&](Index n) { return Trial(name, "S4", {n, n, n}, settings).final_error(); };
  return std::log(error(12) / error(18)) / std::log(1.5);
}

TEST_CASE("Gauss-Legendre rules average polynomials exactly") {
  for (const int points : {1, 6, 30}) {
    double sum = 0;
    for (const auto [offset, weight] : gauss_legendre(points)) {
      sum += weight * std::pow(offset + 0.5, 2 * points - 1);
    }
    CHECK(sum == within(0.5 / points, 1e-14));
  }
}

TEST_CASE("the low-Mach flux errs alike at any Mach number, and that of Rusanov does not") {
  // In this time even the slower sound crosses the vortex, so the pressure has adjusted.
  for (const char* reconstruction : {"weno-z", "linear"}) {
    const auto growth = [&](const char* flux) {
      const auto error = [&](double pressure) {
        return Trial("vortex", "S8", {18, 18, 18},
                     {{"reconstruction", reconstruction},
                      {"flux", flux},
                      {"integrator", "rk4"},
                      {"pressure", pressure},
                      {"t_end", 0.3}})
            .final_error();
      };
      return error(3600) / error(36);
    };
    CHECK(growth("low-mach") == within(1, 0.2));
    CHECK(growth("rusanov") > 2);
  }
}

TEST_CASE("parts that do not go together are refused") {
  const auto refusal = [](const char* scheme, const Setting& setting) {
    return message_of<InputError>(
        [&] { configure(find_case("vortex"), find_scheme(scheme), {8, 8, 8}, {setting}); });
  };
  CHECK(contains(refusal("F10", {"integrator", "ssp2"}), "choose another integrator"));
  CHECK(contains(refusal("S8P", {"reconstruction", "linear"}), "point values"));
  CHECK(refusal("S8T", {"reconstruction", "weno-z"}).empty());
}

TEST_CASE("nested dual numbers give second derivatives") {
  const auto x = Dual<Dual<double>>::variable(Dual<double>::variable(0.7, 2), 2);
  const auto f = x * x * sin(3 * x);
  CHECK(f.derivative[2].derivative[2] ==
        within((2 - 9 * 0.49) * std::sin(2.1) + 12 * 0.7 * std::cos(2.1), 1e-14));
  CHECK(f.derivative[0].value == 0);
}

TEST_CASE("the vortex starts from the averages of the paper's formulas") {
  const Trial trial("vortex", "S2", {20, 18, 16}, {});
  const Grid& grid = trial.simulation.block().grid();
  const std::vector<QuadratureNode> nodes = gauss_legendre(12);
  const Index3 cell{10, 7, 8};
  const double mu = 1 / (2 * std::numbers::pi);
  CellValues expected;
  for_each_index({{}, {12, 12, 12}}, [&](const Index3& node) {
    const double weight = nodes[node[kX]].weight * nodes[node[kY]].weight * nodes[node[kZ]].weight;
    const Vector3 x = per_axis(
        [&](Axis i) { return grid.centre(i, cell[i]) + nodes[node[i]].offset * grid.spacing(i); });
    const auto field = [&](const Vector3& at) {
      return mu * std::exp(1.75 * (1 - dot(at, at))) * Vector3{-at[kY], at[kX], 0};
    };
    const Vector3 v = Vector3{1, 1, 2} + field(x);
    const double p = 360 + (mu * mu * (1 - 3.5 * (dot(x, x) - x[kZ] * x[kZ])) - mu * mu) / 7 *
                               std::exp(3.5 * (1 - dot(x, x)));
    expected.momentum = expected.momentum + weight * v;
    expected.energy += weight * (1.5 * (p - 360) + 0.5 * dot(v, v) + 0.5 * dot(field(x), field(x)));
    expected.b[kX] += weight * field({grid.face(kX, cell[kX]), x[kY], x[kZ]})[kX];
    expected.b[kY] += weight * field({x[kX], grid.face(kY, cell[kY]), x[kZ]})[kY];
  });
  const CellValues found =
      cell_values(trial.simulation.state().fluid, trial.simulation.state().magnetic, cell);
  CHECK(norm(found.momentum - expected.momentum) < 1e-13);
  CHECK(found.energy == within(540 + expected.energy, 1e-15));
  CHECK(norm(found.b - expected.b) < 1e-14);
  CHECK(trial.error_at(10) < 1e-13);  // One period later it is back.
  CHECK(trial.error_at(5) > 1e-3);
}

TEST_CASE("every case starts without a divergence of b, on any grid") {
  for (const CaseDefinition& definition : cases()) {
    CAPTURE(definition.name);
    if (definition.name == "calibration") continue;  // It has one to measure.
    const Trial trial(definition.name, "S2", {13, 10, 11}, {});
    CHECK(divergence_of_b(trial.simulation.solution()).relative() < 1e-13);
  }
}

TEST_CASE("decay starts with both energies 1, whatever the seed") {
  for (const std::int64_t seed : {1, 2}) {
    const FlowSummary flow =
        summarise_flow(Trial("decay", "S10", {48, 48, 48}, {{"seed", seed}}).simulation.solution());
    CHECK(flow.kinetic_energy == within(1, 1e-5));
    CHECK(flow.magnetic_energy == within(1, 1e-5));
  }
}

TEST_CASE("every linear wave travels at its speed, in both directions") {
  for (const std::string wave : {"fast", "slow", "alfven", "entropy"}) {
    for (const std::string direction : {"forward", "backward"}) {
      CAPTURE(wave);
      Trial trial("linear-wave", "S4", {16, 16, 16},
                  {{"wave", wave}, {"direction", direction}, {"t_end", 0.125}});
      const double error = trial.final_error();
      CHECK(error < 0.01 * trial.error_at(0));
    }
  }
}

TEST_CASE("the damped Alfven wave solves the equations, however it is damped") {
  // The last two are critically damped, and overdamped.
  for (const auto& [viscosity, resistivity] :
       {std::pair{0.01, 0.005}, {0.0, 0.02}, {1 / std::numbers::pi, 0.0}, {0.1, 0.6}}) {
    for (const std::string direction : {"forward", "backward"}) {
      Trial trial("damped-alfven-wave", "F10", {1, 24, 1},
                  {{"viscosity", viscosity},
                   {"resistivity", resistivity},
                   {"direction", direction},
                   {"axis", "y"},
                   {"amplitude", 0.5},
                   {"t_end", 0.2}});
      const double error = trial.final_error();
      CHECK(error < 1e-5 * trial.error_at(0));
    }
  }
}

TEST_CASE("the general wave solves the linearised equations, in any gas and between walls") {
  CHECK(rc::check("so a scheme of tenth order follows it closely", [] {
    const auto one_of = [](auto... choices) { return *rc::gen::element(choices...); };
    const Index3 cells = one_of(Index3{16, 1, 1}, Index3{16, 16, 1});
    Trial trial("general-wave", "F10", cells,
                {{"wave", std::string(one_of("fast", "slow", "alfven", "shear"))},
                 {"direction", std::string(one_of("forward", "backward"))},
                 {"eos", std::string(one_of("adiabatic", "isothermal"))},
                 {"boundary_x", std::string(one_of("periodic", "wall"))},
                 {"viscosity", one_of(0.0, 0.05)},
                 {"resistivity", one_of(0.0, 0.02)},
                 {"density", one_of(0.5, 2.5)},
                 {"beta", one_of(0.3, 20.0)},
                 {"angle", one_of(20.0, 90.0, 130.0)},
                 {"mach", one_of(-0.3, 0.5)},
                 {"cfl", 0.3},
                 {"t_end", 0.05}});
    RC_ASSERT(trial.final_error() < 1e-5 * 1e-7);
  }));
}

TEST_CASE("a wave that is late and weak reports by how much") {
  // The fast wave has the speed 2. The state is that of t = 0.198 at 0.9 of the amplitude.
  const auto wave = [](double amplitude) {
    return configure(find_case("linear-wave"), find_scheme("S2"), {12, 8, 8},
                     {{"amplitude", amplitude}})
        .make_case();
  };
  const auto full = wave(1e-6);
  const auto weak = wave(0.9e-6);
  const auto& exact = dynamic_cast<const ExactCase&>(*full);
  const Simulation late(
      Communicator(MPI_COMM_SELF), exact.problem(), [&](const Block& block, State& state) {
        set_averages(block, dynamic_cast<const ExactCase&>(*weak).exact(block, 0.198), state);
      });
  const Metrics metrics = exact.conclude_against(late.block(), late.state(), 0.2, Representation{},
                                                 exact.exact(late.block(), 0.2));
  const auto metric = [&](const char* name) {
    return std::ranges::find(metrics, name, &Metric::name)->value;
  };
  CHECK(metric("speed_error") == within(-0.01, 1e-6));
  CHECK(metric("damping_rate") == within(-std::log(0.9) / 0.2, 1e-6));
}

TEST_CASE("the manufactured solution converges for every set of equations") {
  const Setting short_run{"t_end", 0.05};
  CHECK(order_of(
            "manufactured",
            {short_run, {"energy_flux", "complete"}, {"viscosity", 0.03}, {"resistivity", 0.03}}) >
        3.5);
  CHECK(order_of("manufactured", {short_run, {"eos", "isothermal"}}) > 3.5);
  CHECK(order_of("manufactured", {short_run, {"magnetic", false}}) > 3.5);
  CHECK(order_of("manufactured", {short_run, {"magnetic", false}, {"eos", "isothermal"}}) > 3.5);
}

TEST_CASE("defaults are the paper's, and follow what is set") {
  const auto defaults = [](const std::string& name, const std::string& scheme,
                           const std::vector<Setting>& settings = {}) {
    return configure(find_case(name), find_scheme(scheme), {16, 16, 16}, settings).parameters;
  };
  CHECK(defaults("vortex", "S10").real("cfl") == 2.1);
  CHECK(defaults("alfven-wave", "S10").real("cfl") == 1.2);
  CHECK(defaults("energy-sink", "S4").real("cooling") == within(1e-4 / std::pow(0.9, 4), 1e-14));
  CHECK(defaults("mhd-turbulence", "S4", {{"kinetic_rate", 3e-4}}).real("cooling") ==
        within(4e-4 / std::pow(0.9, 4), 1e-14));
  CHECK(defaults("linear-wave", "S4", {{"wave", "SLOW"}}).real("t_end") == 2);
  CHECK(contains(message_of<InputError>([&] { defaults("vortex", "S4", {{"t_edn", 1.0}}); }),
                 "did you mean 't_end'"));
  CHECK(contains(message_of<InputError>([&] { defaults("vortex", "S4", {{"gamma", 1.0}}); }),
                 "gamma must be above 1"));
}

TEST_CASE("decay forms its rates and its ratio from the series, but not from round-off") {
  const auto summary = [](double magnetic_rate) {
    Series series;
    for (int row = 0; row <= 50; ++row) {
      series.add_row({{"time", 800.0 * row},
                      {"kinetic_energy", std::exp(-6e-4 * 800 * row)},
                      {"magnetic_energy", std::exp(-magnetic_rate * 800 * row) + 1e-32}});
    }
    return configure(find_case("decay"), find_scheme("S2"), {12, 12, 12})
        .make_case()
        ->summarise(series);
  };
  const Metrics resolved = summary(2e-4);
  CHECK(resolved.at(0).value == within(1.5, 1e-12));
  CHECK(resolved.at(1).value == within(0.5, 1e-12));
  CHECK(resolved.at(2).value == within(std::exp(-0.32), 1e-12));
  CHECK(summary(0.04).size() == 1);
}

TEST_CASE("the error of a mean comes from the scatter of batches") {
  std::vector<double> values;
  for (int batch = 0; batch < 8; ++batch) values.insert(values.end(), 5, batch % 2);
  CHECK(mean(values) == 0.5);
  CHECK(batch_error(values) == within(0.5 / std::sqrt(7), 1e-15));
}

}  // namespace
}  // namespace mhdbench::testing
