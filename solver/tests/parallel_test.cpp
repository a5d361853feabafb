#include <rapidcheck.h>

#include "solver/errors.hpp"
#include "solver/mesh/array.hpp"
#include "solver/mesh/grid.hpp"
#include "solver/parallel/decomposition.hpp"
#include "solver/parallel/exact_sum.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

double sum_of(const std::vector<double>& terms) {
  ExactSum sum;
  for (const double term : terms) sum.add(term);
  return sum.value();
}

TEST_CASE("arrays with different halos are assigned index by index") {
  const Index3 extent{5, 4, 3};
  const auto label = [](const Index3& i) {
    return static_cast<double>(dot(i, Index3{1, 20, 400}));
  };
  const auto with_halo = [&](Index halo) {
    return Box{{-halo, -halo, -halo}, extent + Index3{halo, halo, halo}};
  };
  for (const auto& [from, to] : {std::pair<Index, Index>{1, 3}, {3, 1}}) {
    Array source({extent, {from, from, from}}, 1);
    Array target({extent, {to, to, to}}, 1);
    for_each_index(with_halo(from), [&](const Index3& i) { source[0](i) = label(i); });
    target.assign(source);
    for_each_index(with_halo(1), [&](const Index3& i) { REQUIRE(target[0](i) == label(i)); });
  }
}

TEST_CASE("exact sums do not round") {
  CHECK(sum_of({}) == 0);
  CHECK(sum_of({1e308, 1e308, -3e-300, -1e308, -1e308}) == -3e-300);
  CHECK(sum_of({5e-324, 5e-324}) == 1e-323);
  CHECK(sum_of(std::vector(1 << 20, 0.1)) == 0.1 * (1 << 20));
  CHECK(std::isnan(sum_of({1, std::numeric_limits<double>::infinity()})));
  CHECK(rc::check("terms cancel their negatives in any order",
                  [](const std::vector<std::pair<int, std::int8_t>>& parts, double rest) {
                    std::vector terms{rest};
                    for (const auto& [digits, exponent] : parts) {
                      terms.insert(terms.begin(), std::ldexp(digits / 3.0, 7 * exponent));
                      terms.insert(terms.begin() + std::ssize(terms) / 2, -terms.front());
                    }
                    RC_ASSERT(sum_of(terms) == rest);
                  }));
}

TEST_CASE("a split covers the grid once, in nearly equal shares") {
  CHECK(rc::check("for any grid and ranks that fit", [] {
    const auto number = [](Index highest) {
      return *rc::gen::resize(100, rc::gen::inRange<Index>(1, highest));
    };
    const Index3 cells{number(60), number(60), number(60)};
    const Index halo = number(7);
    const Index ranks = most_ranks(cells, {halo, halo, halo}, number(100));
    const Index3 split = require_split(cells, {halo, halo, halo}, ranks);
    Index covered = 0;
    for_each_index({{}, split}, [&](const Index3& position) {
      const Box share = share_of(cells, split, position);
      covered += product(share.extent());
      for (const Axis axis : kAxes) {
        RC_ASSERT(share.extent()[axis] - cells[axis] / split[axis] <= 1);
        RC_ASSERT(split[axis] == 1 || share.extent()[axis] >= halo);
        RC_ASSERT(share.end[axis] == share_of(cells, split, position + along(axis, 1)).begin[axis]);
      }
    });
    RC_ASSERT(product(split) == ranks);
    RC_ASSERT(covered == product(cells));
  }));
}

TEST_CASE("indices reach beyond 32 bits") {
  const Grid grid{.cells = {4096, 4096, 4096}};
  CHECK(grid.ordinal({4095, 4095, 4095}) == (Index{1} << 36) - 1);
  CHECK(Layout{grid.cells}.values_per_component() >= Index{1} << 36);
}

TEST_CASE("a grid too small for the ranks is refused with a number that would do") {
  const std::string message =
      message_of<InputError>([] { require_split({8, 8, 12}, {6, 6, 6}, 3); });
  CHECK(contains(message, "too small for 3 ranks"));
  CHECK(contains(message, "Use 2"));
}

}  // namespace
}  // namespace mhdbench::testing
