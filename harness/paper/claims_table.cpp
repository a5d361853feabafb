// The paper's claims in words, each judged from the runs of the suite "reproduction".

#include <fmt/format.h>

#include "harness/paper/claims.hpp"
#include "harness/paper/exhibits.hpp"
#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

const char* verdict_on(const Evidence& evidence) {
  constexpr std::array kVerdicts{"confirmed", "inconclusive", "not confirmed"};
  return kVerdicts.at(static_cast<std::size_t>(evidence.judgement.support));
}

/// Prefers the runs with the paper's energy flux. Without any, it takes those with the complete
/// flux, which have the same orders.
Claims::Family manufactured_runs(const std::vector<Result>& results) {
  Claims::Family family{"manufactured", 3, {{"energy_flux", "paper"}}};
  const auto is_member = [&](const Result& run) {
    return run.id.case_name == family.case_name && run.id.essential().changes == family.changes;
  };
  if (std::ranges::none_of(results, is_member)) family.changes.clear();
  return family;
}

}  // namespace

Table claims_table(const std::vector<Result>& results, const Reference& paper) {
  Table table{
      .name = "claims",
      .title = "The paper's claims",
      .columns = {"claim", "verdict", "our number", "why inconclusive", "by the paper's own table"},
      .note = rules_of_evidence() +
              " A gain must agree within a factor of 2. The orders of decay are medians "
              "over the times at which the error is above round-off. An inertial range "
              "ends where k^(5/3) E(k) of the velocity has fallen to half of its peak. The paper's "
              "runs are in 3D; rows marked 2D repeat a claim on finer grids of a plane. The last "
              "column applies the same rule to the errors that Teissier and Müller print."};
  bool any = false;
  const auto add = [&](const std::string& claim, const std::optional<Evidence>& evidence,
                       const std::optional<Evidence>& printed = std::nullopt) {
    any = any || evidence;
    const std::string theirs =
        printed ? fmt::format("{}: {}", verdict_on(*printed), printed->ours) : "";
    if (evidence) {
      table.rows.push_back(
          {claim, verdict_on(*evidence), evidence->ours, evidence->judgement.reason, theirs});
    } else {
      table.rows.push_back({claim, "not run", "", "", theirs});
    }
  };
  const Claims claims(results, paper);
  const std::vector<std::string> orders{"S2", "S4", "S6", "S8", "S10"};
  const auto add_falls = [&](const Claims::Family& family, const std::string& mark) {
    for (const std::string name : {"S8P", "S8T"}) {
      add(fmt::format("{} falls to second order{}", name, mark),
          claims.order(find_scheme(name), family));
    }
  };
  const auto add_collapses = [&](int dimensions, const std::string& mark) {
    for (const std::string& name : orders) {
      add(fmt::format("the rescaled decay errors of {} collapse{}", name, mark),
          claims.collapse(find_scheme(name), dimensions));
    }
  };
  const Claims::Family manufactured = manufactured_runs(results);
  for (const std::string& name : orders) {
    const Scheme& scheme = find_scheme(name);
    add(fmt::format("{} converges at order {}", name, scheme.order),
        claims.order(scheme, manufactured));
  }
  add_falls(manufactured, "");
  const Claims::Family papers_vortex{.case_name = "vortex", .least_side = 64};
  for (const std::string name : {"S2", "S4", "S6", "S8", "S10", "S8P", "S8T"}) {
    const Scheme& scheme = find_scheme(name);
    add(fmt::format("the vortex shows order {} for {}", scheme.order, name),
        claims.order(scheme, papers_vortex), claims.order_in_the_paper(scheme));
  }
  add("S6 is about ten times as efficient as S4", claims.gain_of_s6());
  add("the steps cost what the paper's table says", claims.step_costs(orders));
  add_collapses(3, "");
  add("the calibrated sink holds the temperature", claims.calibrated_sink());
  add("the kinetic energy settles at 1.64e-3", claims.kinetic_energy());
  add("the inertial range widens with the order, in hydrodynamics",
      claims.widening("turbulence", {"S2", "S4", "S10"}));
  add("the inertial range widens with the order, in MHD",
      claims.widening("mhd-turbulence", orders));
  add_falls({"vortex", 2, {{"t_end", 0.01}}}, ", in 2D");
  add_collapses(2, ", in 2D");
  if (!any) table.rows.clear();
  return table;
}

}  // namespace mhdbench
