// The exact Riemann solver against the jump conditions, quadrature and published values.

#include <numbers>

#include "cases/riemann/exact_solution.hpp"
#include "cases/riemann/fan.hpp"
#include "cases/riemann/survey.hpp"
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

const riemann::Tube& tube_named(std::string_view name) {
  return *std::ranges::find(riemann::kTubes, name, &riemann::Tube::name);
}

ExactSolution solution_of(const riemann::Medium& medium, const std::array<riemann::Gas, 2>& outer) {
  const auto solution = ExactSolution::find(medium, outer[0], outer[1]);
  if (!solution) throw std::runtime_error("no solution");
  return *solution;
}

ExactSolution solution_of(std::string_view name) {
  const riemann::Tube& tube = tube_named(name);
  return solution_of({tube.gamma, tube.normal_field}, {gas_of(tube.left), gas_of(tube.right)});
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
  // The nodes crowd at the ends, where a field that is switched on or off grows as a root.
  for (const auto [offset, weight] : gauss_legendre(100)) {
    const Number angle = std::numbers::pi * offset;
    const Conserved q =
        conserved_of(medium, solution.at(std::lerp(lower, upper, (1 + std::sin(angle)) / 2)));
    for (std::size_t i = 0; i < q.size(); ++i)
      mean[i] += weight * std::numbers::pi / 2 * std::cos(angle) * q[i];
  }
  for (std::size_t i = 0; i < mean.size(); ++i)
    CHECK(std::abs(mean[i] - expected[i]) * (upper - lower) < 1e-11);
}

/// Checks that the waves are in order, and that each meets the jump conditions or solves the
/// equations.
void check_waves(const riemann::Medium& medium, const std::array<riemann::Gas, 2>& outer,
                 const ExactSolution& solution) {
  for (const int side : {0, 1}) {
    riemann::Gas ahead = outer.at(side);
    Number outer_speed = (2 * side - 1) * HUGE_VALL;
    for (const riemann::Wave& wave : solution.waves(side)) {
      CHECK((2 * side - 1) * (outer_speed - wave.head) >= -1e-14);
      if (wave.head == wave.tail) {
        CHECK(jump_residual(medium, ahead, wave.behind, wave.head) < 1e-12);
        CHECK(wave.behind.pressure / ahead.pressure >=
              std::pow(wave.behind.density / ahead.density, medium.gamma) - 1e-14);
      } else {
        check_fan(medium, solution, wave);
      }
      ahead = wave.behind;
      outer_speed = wave.tail;
    }
  }
  CHECK(jump_residual(medium, solution.waves(0).back().behind, solution.waves(1).back().behind,
                      solution.contact_speed()) < 1e-12);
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
    check_waves(medium, {state(0), state(1)}, *solution);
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

TEST_CASE("Leblanc's shock meets the jump conditions") {
  const riemann::Wave shock = solution_of("leblanc").waves(1)[0];
  CHECK(jump_residual({5.0 / 3, 0}, gas_of(tube_named("leblanc").right), shock.behind, shock.head) <
        1e-12);
}

TEST_CASE("waves that switch the field on or off meet the jump conditions") {
  for (const char* name : {"rj4a", "rj4b", "rj4c", "rj4d"}) {
    CAPTURE(name);
    const riemann::Tube& tube = tube_named(name);
    check_waves({tube.gamma, tube.normal_field}, {gas_of(tube.left), gas_of(tube.right)},
                solution_of(name));
  }
  // Behind the switch-on shock, from Ryu and Jones (1995) as tabulated with the code SPLASH.
  const riemann::Gas behind = solution_of("rj4a").waves(1)[0].behind;
  CHECK(std::abs(behind.pressure - 0.12402) < 1e-5);
  CHECK(std::abs(behind.normal_velocity - 0.24722) < 1e-5);
  CHECK(std::abs(behind.velocity.real() + 0.91164) < 1e-5);
  CHECK(std::abs(behind.b.real() - 0.43086) < 1e-5);
}

TEST_CASE("a gas expands into a vacuum at 2c/(gamma - 1)") {
  const ExactSolution solution = solution_of("vacuum");
  const double sound = std::sqrt(1.4 * 0.4);
  CHECK(double(solution.waves(1)[0].tail) == within(4 - 5 * sound, 1e-13));
  CHECK(solution.average(-0.25, 0.25, 1)[0] < 1e-50);
  // Within the fan, c = (5c₀ + x/t − 4)/6 and ρ = (c/c₀)⁵.
  for (const double speed : {0.3, 2.0, 4.5}) {
    CHECK(double(solution.at(-speed).density) ==
          within(std::pow((5 * sound + speed - 4) / (6 * sound), 5), 1e-11));
  }
}

TEST_CASE("the field and the electric field pass through a vacuum") {
  const riemann::Medium medium{1.4, 0.5};
  const std::array outer{gas_of({1, -8, 0, 1, 0.4, 1, 0}), gas_of({1, 8, 0, 0, 0.4, 0, 1})};
  const ExactSolution solution = solution_of(medium, outer);
  CHECK(solution.at(0).density < 1e-50);
  CHECK(solution.waves(1).back().tail - solution.waves(0).back().tail > 1);
  check_waves(medium, outer, solution);
}

TEST_CASE("a weak wave of either family changes ln rho by its strength") {
  const riemann::Gas ahead = gas_of({2, 0.3, 0, 0.1, 0.7, 0.4, -0.9});
  for (const riemann::Family family : {riemann::Family::kFast, riemann::Family::kSlow}) {
    for (const double strength : {-1e-5, 1e-5}) {
      const riemann::Wave wave =
          riemann::WaveSide{{1.4, 0.8}, 1}.magnetosonic(family, ahead, strength);
      CHECK(double(std::log(wave.behind.density / ahead.density)) == within(strength, 1e-3));
    }
  }
}

TEST_CASE("the survey has its four kinds, and every fifth problem has a slow shock") {
  for (const std::uint64_t number : {4, 9, 14, 19}) {
    const riemann::RandomTube tube = riemann::random_tube(3, number);
    CHECK((tube.medium.normal_field != 0) == (number % 2 == 1));
    CHECK((tube.medium.gamma == 1) == (number % 4 >= 2));
    const ExactSolution solution = solution_of(tube.medium, tube.gas);
    Number slowest = 1;
    for (const int side : {0, 1}) {
      CHECK(std::abs(solution.waves(side)[0].head) * tube.end_time < 0.4001);
      for (const riemann::Wave& wave : solution.waves(side)) {
        const riemann::Characteristic fast(tube.medium, riemann::Family::kFast, wave.behind);
        if (wave.head == wave.tail) slowest = std::min(slowest, std::abs(wave.head) / fast.speed);
      }
    }
    CHECK(slowest < 0.1);
  }
}

}  // namespace
}  // namespace mhdbench::testing
