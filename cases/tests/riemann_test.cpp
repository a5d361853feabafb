// The exact Riemann solver against the jump conditions, quadrature and published values.

#include "cases/riemann/exact_solution.hpp"
#include "cases/riemann/tubes.hpp"
#include "cases/support/quadrature.hpp"
#include "solver/support/random.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

using riemann::Conserved;
using riemann::ExactSolution;
using riemann::Number;

riemann::Gas gas_of(const std::array<double, 7>& q) {
  return {q[0], q[1], {q[2], q[3]}, q[4], {q[5], q[6]}};
}

ExactSolution solution_of(std::string_view name) {
  const riemann::Tube& tube = *std::ranges::find(riemann::kTubes, name, &riemann::Tube::name);
  const auto solution =
      ExactSolution::find({tube.gamma, tube.normal_field}, gas_of(tube.left), gas_of(tube.right));
  if (!solution) throw std::runtime_error("no solution");
  return *solution;
}

/// The largest |speed · [q] − [F]|, over the largest flux.
double jump_residual(const riemann::Medium& medium, const riemann::Gas& one,
                     const riemann::Gas& other, Number speed) {
  const std::array values{conserved_of(medium, one), conserved_of(medium, other)};
  const std::array fluxes{flux_of(medium, one), flux_of(medium, other)};
  double largest = 0;
  double size = 0;
  for (std::size_t i = 0; i < values[0].size(); ++i) {
    largest = worse(largest, double(std::abs(speed * (values[1][i] - values[0][i]) -
                                             (fluxes[1][i] - fluxes[0][i]))));
    size = std::max({size, double(std::abs(fluxes[0][i])), double(std::abs(fluxes[1][i]))});
  }
  return largest / size;
}

/// The average from the fluxes at its ends equals that by quadrature only if the fan solves the
/// equations.
void check_fan(const riemann::Medium& medium, const ExactSolution& solution,
               const riemann::Wave& fan) {
  const auto [lower, upper] = std::minmax(fan.head, fan.tail);
  const Conserved expected = solution.average(lower, upper, 1);
  Conserved mean{};
  for (const auto [offset, weight] : gauss_legendre(40)) {
    const Conserved q =
        conserved_of(medium, solution.at(std::lerp(lower, upper, Number{0.5} + offset)));
    for (std::size_t i = 0; i < q.size(); ++i) mean[i] += weight * q[i];
  }
  for (std::size_t i = 0; i < mean.size(); ++i)
    CHECK(std::abs(mean[i] - expected[i]) * (upper - lower) < 1e-11);
}

TEST_CASE("random Riemann problems meet the jump conditions, and their shocks raise the entropy") {
  const Random random(5, 0);
  std::array<int, 3> solved{};
  constexpr std::uint64_t kEach = 16;
  for (std::uint64_t trial = 0; trial < 3 * kEach; ++trial) {
    CAPTURE(trial);
    // Gas dynamics, a field across the tube, and one at any angle; every fourth is isothermal.
    const std::uint64_t kind = trial / kEach;
    const auto draw = [&](std::uint64_t side, std::uint64_t entry) {
      return 2 * random.uniform({trial, side, entry, 0})[0] - 1;
    };
    const riemann::Medium medium{trial % 4 == 3 ? 1 : 1.55 + 0.4 * draw(2, 0),
                                 kind == 2 ? 1.5 * draw(2, 1) : 0};
    const auto state = [&](std::uint64_t side) {
      const double density = std::exp(draw(side, 0));
      const double field = kind == 0 ? 0 : 1.2 + 0.6 * draw(side, 5);
      return gas_of({density, 0.5 * draw(side, 1), 0.3 * draw(side, 2), 0.3 * draw(side, 3),
                     medium.gamma == 1 ? density : std::exp(draw(side, 4)),
                     field * std::cos(3 * draw(side, 6)), field * std::sin(3 * draw(side, 6))});
    };
    const auto solution = ExactSolution::find(medium, state(0), state(1));
    if (!solution) continue;
    ++solved.at(kind);
    for (const int side : {0, 1}) {
      riemann::Gas ahead = state(side);
      Number outer_speed = (2 * side - 1) * HUGE_VALL;
      for (const riemann::Wave& wave : solution->waves(side)) {
        CHECK((2 * side - 1) * (outer_speed - wave.head) >= 0);
        if (wave.head == wave.tail) {
          CHECK(jump_residual(medium, ahead, wave.behind, wave.head) < 1e-12);
          CHECK(wave.behind.pressure / ahead.pressure >=
                std::pow(wave.behind.density / ahead.density, medium.gamma) - 1e-14);
        } else {
          check_fan(medium, *solution, wave);
        }
        ahead = wave.behind;
        outer_speed = wave.tail;
      }
    }
    CHECK(jump_residual(medium, solution->waves(0).back().behind, solution->waves(1).back().behind,
                        solution->contact_speed()) < 1e-12);
  }
  CHECK(solved == std::array<int, 3>{kEach, kEach, kEach});
}

TEST_CASE("the exact solutions have their published values") {
  const ExactSolution sod = solution_of("sod");
  CHECK(double(sod.waves(0)[0].behind.pressure) == within(0.30313017805065, 1e-13));
  CHECK(double(sod.contact_speed()) == within(0.92745262004895, 1e-13));
  CHECK(double(sod.waves(0)[0].behind.density) == within(0.42631942817850, 1e-13));
  CHECK(double(sod.waves(1)[0].behind.density) == within(0.26557371170531, 1e-13));
  CHECK(double(solution_of("einfeldt").at(0).pressure) == within(0.00189387342005, 1e-11));

  // Ryu and Jones's 2a, as tabulated with the code GAMER.
  const ExactSolution rj2a = solution_of("rj2a");
  const std::array densities{std::array{1.4903369980, 1.4903369980, 1.6342995003},
                             std::array{1.3089507057, 1.3089507057, 1.4734531561}};
  const std::array speeds{std::array{-0.957839805, 0.143728473, 0.259691063},
                          std::array{2.263787535, 1.027452429, 0.902123982}};
  for (const int side : {0, 1}) {
    for (const int i : {0, 1, 2}) {
      CHECK(std::abs(rj2a.waves(side)[i].behind.density - densities[side][i]) < 1e-9);
      CHECK(std::abs(rj2a.waves(side)[i].head - speeds[side][i]) < 1e-9);
    }
  }
  CHECK(std::abs(rj2a.contact_speed() - 0.575383315) < 1e-9);
}

TEST_CASE("Leblanc's shock meets the jump conditions, and a vacuum has no regular solution") {
  const riemann::Wave shock = solution_of("leblanc").waves(1)[0];
  CHECK(jump_residual({5.0 / 3, 0}, gas_of(riemann::kTubes[2].right), shock.behind, shock.head) <
        1e-12);
  CHECK_FALSE(ExactSolution::find({1.4, 0}, gas_of({1, -4, 0, 0, 0.4}), gas_of({1, 4, 0, 0, 0.4})));
}

}  // namespace
}  // namespace mhdbench::testing
