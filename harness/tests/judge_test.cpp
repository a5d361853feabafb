#include "harness/verify/judge.hpp"

#include <rapidcheck.h>

#include "harness/results/convergence.hpp"
#include "harness/tests/invented.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

/// The verdict of a check on two runs of the vortex with these errors.
Verdict verdict_on(Check check, double coarse, double fine) {
  check.metric = "l2_error";
  Group group{.checks = {check}};
  std::vector<Outcome> outcomes;
  for (const auto& [n, error] : {std::pair{8, coarse}, {16, fine}}) {
    group.runs.push_back(configure(find_case("vortex"), find_scheme("S4"), {n, n, n}));
    outcomes.push_back({RunId(group.runs.back()), invented_result(group.runs.back(), error)});
  }
  return judge({.groups = {group}}, outcomes, {}, false).back().verdict;
}

TEST_CASE("no check passes on a value that is not finite") {
  for (const Check& check :
       {Check{.max = 1}, Check{.min = -1}, Check{.value = 0, .tolerance = {0, 1}},
        Check{.quantity = Check::Quantity::kOrder, .min = -9}}) {
    CHECK(verdict_on(check, 0.5, 0.25) == Verdict::kPass);
    for (const double bad : {std::nan(""), HUGE_VAL, -HUGE_VAL}) {
      CHECK(verdict_on(check, 0.5, bad) == Verdict::kFail);
    }
  }
}

TEST_CASE("no order comes from round-off") {
  for (const double error : {0.0, 1e-15}) {
    CHECK(verdict_on({.quantity = Check::Quantity::kOrder, .min = -9}, 0.5, error) ==
          Verdict::kFail);
  }
}

TEST_CASE("an error below the floor of its case meets any order") {
  const Check check{.quantity = Check::Quantity::kOrder, .shortfall = 0.5, .floor = 1e-9};
  CHECK(verdict_on(check, 1e-9, 0.9e-9) == Verdict::kPass);
  CHECK(verdict_on(check, 1.2e-9, 1.1e-9) == Verdict::kFail);
  CHECK(verdict_on(check, 1e-9, std::nan("")) == Verdict::kFail);
}

TEST_CASE("an order must meet both its shortfall and its minimum") {
  const auto third_order_within = [](double shortfall, double min) {
    return verdict_on({.quantity = Check::Quantity::kOrder, .min = min, .shortfall = shortfall}, 8,
                      1) == Verdict::kPass;
  };
  CHECK(third_order_within(1.5, 2.5));
  CHECK(!third_order_within(0.5, 2.5));
  CHECK(!third_order_within(1.5, 3.5));
}

TEST_CASE("an order follows the factor of the refined axes, however many they are") {
  CHECK(rc::check("and there is none if one of them departs from it", [] {
    const auto any = [](Index from, Index to) {
      return *rc::gen::resize(100, rc::gen::inRange(from, to));
    };
    const Index3 coarse = per_axis([&](Axis) { return 2 * any(2, 40); });
    const Index refined = any(1, 8);
    Index3 fine = per_axis(
        [&](Axis axis) { return coarse[axis] * ((refined >> axis & 1) != 0 ? 3 : 2) / 2; });
    RC_ASSERT(std::abs(order_between(coarse, 81, fine, 16).value_or(0) - 4) < 1e-13);
    RC_ASSERT(!order_between(fine, 81, coarse, 16) && !order_between(fine, 81, fine, 16));
    ++fine[(refined & 1) != 0 ? kY : kX];
    RC_ASSERT(!order_between(coarse, 81, fine, 16));
  }));
}

}  // namespace
}  // namespace mhdbench::testing
