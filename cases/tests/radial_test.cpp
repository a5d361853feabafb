// The exact solutions of Sedov and Noh, against published constants and the conservation laws.

#include "cases/configuration.hpp"
#include "cases/support/radial_case.hpp"
#include "cases/support/sedov_profile.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// The means of the density and the energy over the box.
std::array<double, 2> totals_of(const Case& subject, const Communicator& ranks, double time) {
  const Block block(ranks, subject.problem().grid, 1);
  const auto averages = dynamic_cast<const ExactCase&>(subject).exact(block, time);
  const auto count = static_cast<double>(block.grid().cell_count());
  std::array<double, 2> means{};
  for_each_index(block.cells(), [&](const Index3& cell) {
    const CellValues q = averages(cell);
    means = {means[0] + q.density / count, means[1] + q.energy / count};
  });
  return means;
}

TEST_CASE("Sedov's energy constants are those of Kamm and Timmes (2007)") {
  // Their energies take the shock to r = 0.5, 0.75 and 1 at t = 1. Their energy of the plane blast
  // is that of one side.
  CHECK(SedovProfile(1, 1.4).energy_constant() == within(2 * 0.0673185 / std::pow(0.5, 3), 1e-3));
  CHECK(SedovProfile(2, 1.4).energy_constant() == within(0.311357 / std::pow(0.75, 4), 1e-4));
  CHECK(SedovProfile(3, 1.4).energy_constant() == within(0.851072, 1e-5));
}

TEST_CASE_FIXTURE(Alone, "the exact solutions of Sedov and Noh keep their mass and energy") {
  for (const char* name : {"sedov", "noh"}) {
    for (const Index3& cells : {Index3{201, 1, 1}, Index3{1, 64, 65}, Index3{32, 32, 33}}) {
      CAPTURE(name);
      CAPTURE(cells[kX]);
      const auto subject =
          configure(find_case(name), find_scheme("H10"), cells, {{"gamma", 1.5}}).make_case();
      const auto before = totals_of(*subject, ranks, 0);
      const auto after = totals_of(*subject, ranks, subject->problem().end_time);
      CHECK(before[0] == within(1, 1e-12));
      CHECK(after[0] == within(1, 1e-3));
      CHECK(after[1] == within(before[1], 1e-3));
    }
  }
}

TEST_CASE("Sedov's flow carries its entropy unchanged") {
  for (const Index3& cells : {Index3{8, 1, 1}, Index3{8, 8, 1}, Index3{8, 8, 8}}) {
    const auto subject = configure(find_case("sedov"), find_scheme("H10"), cells).make_case();
    const auto& flow = dynamic_cast<const RadialCase&>(*subject);
    const auto entropy = [&](double radius, double time) {
      const RadialCase::Shell gas = flow.shell(radius, time);
      return std::log(gas.pressure) - 1.4 * std::log(gas.density);
    };
    constexpr double kStep = 1e-3;
    for (const double radius : {0.3, 0.6, 0.78}) {
      const double shift = flow.shell(radius, 1).speed * kStep;
      CHECK(std::abs(entropy(radius + shift, 1 + kStep) - entropy(radius - shift, 1 - kStep)) <
            1e-3 * std::abs(entropy(radius + shift, 1) - entropy(radius - shift, 1)));
    }
  }
}

}  // namespace
}  // namespace mhdbench::testing
