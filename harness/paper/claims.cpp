#include "harness/paper/claims.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>

#include "harness/report/hardware.hpp"
#include "harness/report/tables.hpp"
#include "harness/results/convergence.hpp"

namespace mhdbench {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr std::size_t kFewestSeeds = 3;
constexpr const char* kTooFewSeeds = "it takes three seeds to know the scatter";

double metric_of(const Result& run, std::string_view name) {
  return run.metric(name).value_or(kUnknown);
}

/// Interpolates an error in time, since runs on different grids record at different times. Errors
/// decay exponentially, so it interpolates their logarithm. The initial state has no error, and is
/// not used.
double error_at(const Series& series, std::string_view name, double time) {
  const std::vector<double>& times = series["time"];
  const auto after = std::ranges::lower_bound(times, time) - times.begin();
  if (after < 2 || after == std::ssize(times)) return kUnknown;
  const double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
  return std::pow(series[name][after - 1], 1 - share) * std::pow(series[name][after], share);
}

/// The wavenumber at which k^(5/3) E(k) has fallen to half of its peak, interpolated between
/// shells.
std::optional<double> end_of_inertial_range(const Result& run) {
  const auto spectra = run.data("spectra");
  if (!spectra || !spectra->has("velocity") || spectra->rows() == 0) return std::nullopt;
  std::vector<double> flat = (*spectra)["velocity"];
  for (std::size_t k = 0; k < flat.size(); ++k) flat[k] *= std::pow(k, 5.0 / 3);
  const auto peak = std::ranges::max_element(flat);
  const auto below = std::find_if(peak, flat.end(), [&](double e) { return e < *peak / 2; });
  if (below == flat.end() || below == peak) return std::nullopt;
  return static_cast<double>(below - flat.begin()) - (*peak / 2 - *below) / (below[-1] - *below);
}

/// The median order of convergence over the times at which the error is above round-off.
double median_order(const Result& coarse, const Result& fine, std::string_view name) {
  const auto before = coarse.data("series");
  const auto after = fine.data("series");
  if (!before || !after) return kUnknown;
  std::vector<double> orders;
  for (std::size_t row = 1; row < before->rows(); ++row) {
    const double error = error_at(*after, name, (*before)["time"][row]);
    const auto order = order_between(coarse.id.cells, (*before)[name][row], fine.id.cells, error);
    if (order && error > fine.round_off()) orders.push_back(*order);
  }
  return quantile(orders, 0.5);
}

template <class Order>
std::vector<double> successive_orders(const std::vector<const Result*>& runs, Order order) {
  std::vector<double> orders;
  for (std::size_t i = 1; i < runs.size(); ++i) orders.push_back(order(*runs[i - 1], *runs[i]));
  return orders;
}

std::string orders_text(const std::vector<double>& orders) {
  std::string text;
  for (const double order : orders) {
    text += (text.empty() ? "" : " then ") +
            (std::isfinite(order) ? fmt::format("{:.2f}", order) : "none");
  }
  return text;
}

std::string grids_text(const std::vector<const Result*>& runs) {
  std::string text;
  for (const Result* run : runs) text += (text.empty() ? "" : ", ") + run->id.grid_text();
  return text;
}

double order_of_reconstruction(const Scheme& scheme) { return 2 * scheme.weno.radius + 1; }

struct Sample {
  double mean;
  double error;  ///< The standard error; NaN from one value.
};

Sample sample_of(const std::vector<double>& values) {
  const double centre = mean(values);
  const auto count = static_cast<double>(values.size());
  double scatter = 0;
  for (const double value : values) scatter += (value - centre) * (value - centre);
  return {centre, std::sqrt(scatter / (count * (count - 1)))};
}

}  // namespace

std::optional<Evidence> Claims::order(const Scheme& scheme, const Family& family) const {
  const Runs runs = finest_grids(family, scheme.name);
  if (runs.size() < 2) return std::nullopt;
  const auto orders = successive_orders(runs, [](const Result& coarse, const Result& fine) {
    return order_between(coarse, fine, "l2_error").value_or(kUnknown);
  });
  return Evidence{
      fmt::format("{} on {}, {}", orders_text(orders), family.case_name, grids_text(runs)),
      judge_order(orders, scheme.order, order_of_reconstruction(scheme))};
}

std::optional<Evidence> Claims::order_in_the_paper(const Scheme& scheme) const {
  std::map<Index3, double> errors;
  for (const Reference::Entry& entry : paper_.entries) {
    const RunId& id = entry.id;
    const auto error = paper_.find(id, "l2_error");
    if (error && id.case_name == "vortex" && id.scheme == scheme.name && id.changes.empty())
      errors[id.cells] = *error;
  }
  while (errors.size() > 3) errors.erase(errors.begin());
  if (errors.size() < 2) return std::nullopt;
  std::vector<double> orders;
  std::vector<Index> sides{errors.begin()->first[kX]};
  for (auto coarse = errors.begin(), fine = std::next(coarse); fine != errors.end();
       coarse = fine++) {
    orders.push_back(
        order_between(coarse->first, coarse->second, fine->first, fine->second).value_or(kUnknown));
    sides.push_back(fine->first[kX]);
  }
  return Evidence{fmt::format("{} on {}³", orders_text(orders), fmt::join(sides, "³, ")),
                  judge_order(orders, scheme.order, order_of_reconstruction(scheme))};
}

/// The rescaled curves coincide if the scheme has its formal order, and separate if the order is
/// lower or higher.
std::optional<Evidence> Claims::collapse(const Scheme& scheme, int dimensions) const {
  const Runs runs = finest_grids({"decay", dimensions}, scheme.name);
  if (runs.size() < 2) return std::nullopt;
  const double refinement =
      refinement_between(runs[runs.size() - 2]->id.cells, runs.back()->id.cells).value_or(kUnknown);
  Evidence evidence;
  double apart = 1;
  for (const std::string field : {"v", "b"}) {
    const auto orders = successive_orders(runs, [&](const Result& coarse, const Result& fine) {
      return median_order(coarse, fine, "l2_error_" + field);
    });
    evidence.ours += fmt::format("{} for {}, ", orders_text(orders), field);
    evidence.judgement = weaker(evidence.judgement,
                                judge_order(orders, scheme.order, order_of_reconstruction(scheme)));
    apart = std::fmax(apart, std::pow(refinement, std::abs(orders.back() - scheme.order)));
  }
  evidence.ours = fmt::format("orders {}on {}; the finest curves are up to {:.2f} times apart",
                              evidence.ours, grids_text(runs), apart);
  return evidence;
}

/// The paper's own argument: S6 on 96³ loses no more energy than S4 on 192³, which takes 16 times
/// the work of S4 on 96³.
std::optional<Evidence> Claims::gain_of_s6() const {
  const Runs s4 = seeds_of("vortex", "S4", 96);
  const Runs s6 = seeds_of("vortex", "S6", 96);
  if (s4.empty() || s6.empty()) return std::nullopt;
  RunId fine = s4[0]->id;
  fine.cells = {192, 192, 192};
  const Runs fine_s4 = seeds_of("vortex", "S4", 192);
  const auto bound =
      fine_s4.empty() ? paper_.find(fine, "energy_loss") : fine_s4[0]->metric("energy_loss");
  if (!bound) return std::nullopt;
  const double loss = metric_of(*s6[0], "energy_loss");
  // The two runs on 96³ may have been made days apart. `cost` times its schemes together, so its
  // runs are preferred.
  const Runs steps = timed({"S4", "S6"});
  const Runs pair = steps.empty() ? Runs{s4[0], s6[0]} : steps;
  const auto time_of = [&](const Result* run) {
    return steps.empty() ? run->cost.work_seconds() : run->cost.seconds_per_time;
  };
  const double gain =
      16 * time_of(pair[0]).value_or(kUnknown) / time_of(pair[1]).value_or(kUnknown);
  return Evidence{fmt::format("{:.1f}, from their costs on {}; S6 on 96³ loses {:.2e}, and {} "
                              "S4 on 192³ {:.2e}",
                              gain, pair[0]->id.grid_text(), loss,
                              fine_s4.empty() ? "the paper's" : "our", *bound),
                  weaker(confirmed_if(loss <= *bound),
                         on_like_hardware(*pair[0], *pair[1]) && std::isfinite(gain)
                             ? confirmed_if(gain >= 5 && gain <= 20)
                             : inconclusive("the times are from other hardware or ranks"))};
}

std::optional<Evidence> Claims::step_costs(const std::vector<std::string>& names) const {
  const Runs runs = timed(names);
  if (runs.empty()) return std::nullopt;
  std::vector<double> ours;
  std::vector<double> theirs;
  Judgement judgement;
  for (const Result* run : std::span(runs).subspan(1)) {
    const auto expected = paper_cost(paper_, run->id.scheme, "step_cost");
    if (!expected) return std::nullopt;
    theirs.push_back(*expected);
    ours.push_back(run->cost.step_seconds.value_or(kUnknown) /
                   runs[0]->cost.step_seconds.value_or(kUnknown));
    const double ratio = ours.back() / *expected;
    const double spread =
        run->cost.step_spread.value_or(kUnknown) + runs[0]->cost.step_spread.value_or(kUnknown);
    judgement = weaker(judgement, judge_agreement(ratio, ratio * spread));
  }
  return Evidence{fmt::format("a step of {} takes {:.1f} times that of {}, on {} and {} ranks; the "
                              "paper's own code takes {:.1f}, on 512³ and its own machine",
                              fmt::join(std::span(names).subspan(1), ", "), fmt::join(ours, ", "),
                              names[0], runs[0]->id.grid_text(),
                              runs[0]->cost.ranks.value_or(kUnknown), fmt::join(theirs, ", ")),
                  judgement};
}

std::optional<Evidence> Claims::calibrated_sink() const {
  const auto deviations = [&](const std::vector<Setting>& changes) {
    std::vector<double> values;
    for (const Result* run : seeds_of("energy-sink", "S4", 32, changes)) {
      values.push_back(metric_of(*run, "sound_speed_deviation"));
    }
    return values;
  };
  const std::vector<double> with = deviations({});
  const std::vector<double> without = deviations({{"cooling", 0.0}});
  if (with.empty() || without.empty()) return std::nullopt;
  const double held = std::ranges::max(with);
  const double free = std::ranges::min(without);
  // Without the sink, the drift follows from the injected energy whatever the seed.
  return Evidence{
      fmt::format("c strays by {:.1e} with it, in the worst of {} seed{}, and by {:.1e} without",
                  held, with.size(), with.size() > 1 ? "s" : "", free),
      with.size() < kFewestSeeds ? inconclusive(kTooFewSeeds) : confirmed_if(held < 0.1 * free)};
}

std::optional<Evidence> Claims::kinetic_energy() const {
  const Runs runs = seeds_of("energy-sink", "S4", 32);
  const auto theirs = runs.empty() ? std::nullopt : paper_.find(runs[0]->id, "mean_kinetic_energy");
  if (!theirs) return std::nullopt;
  const double ours = metric_of(*runs[0], "mean_kinetic_energy");
  const double error = metric_of(*runs[0], "mean_kinetic_energy_error");
  return Evidence{fmt::format("{:.2e} ± {:.0e}", ours, error),
                  judge_agreement(ours / *theirs, 2 * error / *theirs)};
}

std::optional<Evidence> Claims::widening(const std::string& case_name,
                                         const std::vector<std::string>& names) const {
  const Index cells = finest_common_side(case_name, names);
  std::vector<double> ends;
  std::optional<Sample> before;
  Judgement steps;
  Judgement grounds;
  for (const std::string& scheme : names) {
    const Runs runs = seeds_of(case_name, scheme, cells);
    std::vector<double> found;
    for (const Result* run : runs) {
      if (const auto end = end_of_inertial_range(*run)) found.push_back(*end);
    }
    if (found.empty()) return std::nullopt;
    const Sample end = sample_of(found);
    ends.push_back(end.mean);
    const double forced = std::max(runs[0]->parameter("kinetic_k_max").value_or(0),
                                   runs[0]->parameter("magnetic_k_max").value_or(0));
    if (end.mean < forced) {
      grounds = weaker(
          grounds,
          inconclusive(fmt::format("that of {} ends among the forced wavenumbers, which reach {:g}",
                                   scheme, forced)));
    }
    if (found.size() < kFewestSeeds) grounds = weaker(grounds, inconclusive(kTooFewSeeds));
    if (before) {
      const double growth = end.mean - before->mean;
      steps = weaker(steps, std::abs(growth) > 2 * std::hypot(end.error, before->error)
                                ? confirmed_if(growth > 0)
                                : inconclusive("two ends lie within each other's error bars"));
    }
    before = end;
  }
  return Evidence{fmt::format("it ends at k = {:.1f} for {}, on {}³", fmt::join(ends, ", "),
                              fmt::join(names, ", "), cells),
                  grounds.support == Support::kConfirmed ? steps : grounds};
}

Index Claims::finest_common_side(const std::string& case_name,
                                 const std::vector<std::string>& names) const {
  Index finest = 0;
  for (const Result& run : results_) {
    const Index side = run.id.cells[kX];
    const auto has_run = [&](const std::string& scheme) {
      return !seeds_of(case_name, scheme, side).empty();
    };
    if (side > finest && std::ranges::all_of(names, has_run)) finest = side;
  }
  return finest;
}

Claims::Runs Claims::finest_grids(const Family& family, const std::string& scheme) const {
  Runs runs;
  for (const Result& run : results_) {
    if (run.id.case_name == family.case_name && run.id.scheme == scheme &&
        run.id.dimensions() == family.dimensions && run.status == Status::kFinished &&
        run.id.essential().changes == family.changes && run.id.cells[kX] >= family.least_side &&
        (runs.empty() || runs.back()->id.cells != run.id.cells)) {
      runs.push_back(&run);
    }
  }
  return {runs.end() - std::min<std::ptrdiff_t>(std::ssize(runs), 3), runs.end()};
}

Claims::Runs Claims::seeds_of(const std::string& case_name, const std::string& scheme, Index n,
                              const std::vector<Setting>& changes) const {
  Runs runs;
  for (const Result& run : results_) {
    if (run.id.case_name != case_name || run.id.scheme != scheme ||
        run.status != Status::kFinished || run.id.cells != Index3{n, n, n}) {
      continue;
    }
    std::vector<Setting> others = run.id.essential().changes;
    std::erase_if(others, [](const Setting& change) { return change.name == "seed"; });
    if (others == changes && (runs.empty() || runs.back()->id.key() != run.id.key()))
      runs.push_back(&run);
  }
  return runs;
}

Claims::Runs Claims::timed(const std::vector<std::string>& names) const {
  const auto is_length = [](const Setting& change) {
    return change.name == "t_end" || change.name == "max_steps";
  };
  std::map<std::string, const Result*> candidates;
  for (const Result& run : results_) {
    if (run.status == Status::kReachedMaxSteps && run.id.case_name == "vortex" &&
        std::ranges::all_of(run.id.changes, is_length)) {
      candidates.emplace(run.id.key(), &run);
    }
  }
  Runs best;
  for (const auto& [key, run] : candidates) {
    Runs runs;
    RunId id = run->id;
    for (const std::string& name : names) {
      id.scheme = name;
      const auto other = candidates.find(id.key());
      if (other != candidates.end() && on_like_hardware(*run, *other->second))
        runs.push_back(other->second);
    }
    if (runs.size() == names.size() &&
        (best.empty() || product(id.cells) > product(best[0]->id.cells))) {
      best = runs;
    }
  }
  return best;
}

}  // namespace mhdbench
