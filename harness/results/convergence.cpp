#include "harness/results/convergence.hpp"

#include <fmt/format.h>

namespace mhdbench {

std::optional<double> refinement_between(const Index3& coarse, const Index3& fine) {
  std::optional<Axis> refined;
  for (const Axis axis : kAxes) {
    if (fine[axis] == coarse[axis]) continue;
    if (!refined) refined = axis;
    // An axis that becomes active changes the problem.
    if (fine[axis] < coarse[axis] || coarse[axis] == 1 ||
        fine[axis] * coarse[*refined] != fine[*refined] * coarse[axis]) {
      return std::nullopt;
    }
  }
  if (!refined) return std::nullopt;
  return static_cast<double>(fine[*refined]) / static_cast<double>(coarse[*refined]);
}

std::optional<double> order_between(const Index3& coarse, double coarse_error, const Index3& fine,
                                    double fine_error) {
  const std::optional<double> refinement = refinement_between(coarse, fine);
  const double gain = std::log(coarse_error) - std::log(fine_error);
  if (!refinement || !std::isfinite(gain)) return std::nullopt;
  return gain / std::log(*refinement);
}

/// It solves (h₁ᵖ − h₂ᵖ) / (h₂ᵖ − h₃ᵖ) = coarser / finer, whose left side rises with p.
std::optional<double> order_of_differences(const std::array<Index3, 3>& grids, double coarser,
                                           double finer) {
  const std::optional<double> first = refinement_between(grids[0], grids[1]);
  const std::optional<double> second = refinement_between(grids[1], grids[2]);
  const double gain = coarser / finer;
  if (!first || !second || !refinement_between(grids[0], grids[2]) || !std::isnormal(gain))
    return std::nullopt;
  const double up = std::log(*first);
  const double down = std::log(*second);
  double low = -100;
  double high = 101;  // So that no midpoint is 0.
  for (int halving = 0; halving < 50; ++halving) {
    const double p = (low + high) / 2;
    (std::expm1(p * up) / -std::expm1(-p * down) < gain ? low : high) = p;
  }
  return (low + high) / 2;
}

std::string obstacle_to_ratio(const Result& first, const Result& second) {
  const double one = first.metric("time").value_or(0);
  const double other = second.metric("time").value_or(0);
  if (std::abs(one - other) <= 1e-12 * one) return {};
  return fmt::format("the runs ended at different times, {:g} and {:g}; let both reach t_end", one,
                     other);
}

std::string obstacle_to_order(const Result& coarse, const Result& fine, std::string_view name) {
  if (!refinement_between(coarse.id.cells, fine.id.cells)) {
    return fmt::format(
        "{} is no refinement of {}; refine each active axis by one factor, or not at all",
        fine.id.grid_text(), coarse.id.grid_text());
  }
  for (const Result* run : {&coarse, &fine}) {
    if (const auto error = run->measure(name); error && *error <= run->round_off()) {
      return fmt::format(
          "{} on {} is {:.1e}, not above round-off; take coarser grids or a longer time", name,
          run->id.grid_text(), *error);
    }
  }
  return obstacle_to_ratio(coarse, fine);
}

std::optional<double> order_between(const Result& coarse, const Result& fine,
                                    std::string_view name) {
  const std::optional<double> before = coarse.measure(name);
  const std::optional<double> after = fine.measure(name);
  if (!before || !after || !obstacle_to_order(coarse, fine, name).empty()) return std::nullopt;
  return order_between(coarse.id.cells, *before, fine.id.cells, *after);
}

}  // namespace mhdbench
