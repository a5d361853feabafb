#include "harness/paper/evidence.hpp"

#include <fmt/format.h>

#include <cmath>

namespace mhdbench {
namespace {

constexpr double kOrderSlack = 0.5;
constexpr double kSettled = 0.1;
constexpr double kAgreement = 0.15;

}  // namespace

Judgement inconclusive(std::string reason) { return {Support::kInconclusive, std::move(reason)}; }

Judgement confirmed_if(bool holds) {
  return {holds ? Support::kConfirmed : Support::kNotConfirmed};
}

Judgement weaker(const Judgement& first, const Judgement& second) {
  return second.support > first.support ? second : first;
}

Judgement judge_order(std::span<const double> orders, double claimed, double transient) {
  const double last = orders.back();
  if (!std::isfinite(last)) return inconclusive("the finest grids give no order");
  if (orders.size() < 2 || !std::isfinite(orders[orders.size() - 2])) {
    return inconclusive("it takes three grids to show that an order has settled");
  }
  const double before = orders[orders.size() - 2];
  const double miss = std::abs(last - claimed);
  const bool settled = std::abs(last - before) <= kSettled;
  if (miss <= kOrderSlack && (settled || miss < std::abs(before - claimed))) return {};
  if (!settled) return inconclusive("short of the asymptotic range: the order is still moving");
  if (last > claimed && last <= transient + kOrderSlack) {
    return inconclusive("short of the asymptotic range: an error of higher order still dominates");
  }
  return confirmed_if(false);
}

Judgement judge_agreement(double ratio, double uncertainty) {
  const double miss = std::abs(ratio - 1);
  if (!std::isfinite(miss + uncertainty)) return inconclusive("there is no error bar");
  if (std::abs(miss - kAgreement) < uncertainty)
    return inconclusive("the error bar spans the limit");
  return confirmed_if(miss <= kAgreement);
}

std::string rules_of_evidence() {
  return fmt::format(
      "An order is confirmed if that of the finest grids is within {0:g} of it on either side, and "
      "has moved towards it or by at most {1:g} from the grids before. It is not confirmed if it "
      "has settled elsewhere, unless the reconstruction's higher order explains that. Energies and "
      "costs must agree within {2:g} %, beyond their error bars.",
      kOrderSlack, kSettled, 100 * kAgreement);
}

}  // namespace mhdbench
