// The paper's claims in words, each judged from the runs of the suite "reproduction".

#include <fmt/format.h>

#include <algorithm>
#include <functional>

#include "harness/report/tables.hpp"

namespace mhdbench {
namespace {

using Runs = std::vector<const Result*>;

struct Evidence {
  std::string ours;
  bool holds;
};

/// An order counts as reached within this.
constexpr double kOrderSlack = 0.5;

/// Smaller errors of fields that start near 1 say nothing of the order.
constexpr double kRoundOffError = 1e-13;

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

/// A missing one confirms nothing.
double metric_of(const Result& run, std::string_view name) {
  return run.metric(name).value_or(kUnknown);
}

/// Runs on different grids take their rows at different times. Errors decay exponentially, so they
/// are interpolated in the logarithm; the initial state has none, and does not count.
double error_at(const Series& series, std::string_view name, double time) {
  const std::vector<double>& times = series["time"];
  const auto after = std::ranges::lower_bound(times, time) - times.begin();
  if (after < 2 || after == std::ssize(times)) return kUnknown;
  const double share = (time - times[after - 1]) / (times[after] - times[after - 1]);
  return std::pow(series[name][after - 1], 1 - share) * std::pow(series[name][after], share);
}

/// The wavenumber at which k^(5/3) E(k) has fallen to half of its largest value, between shells.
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

class Claims {
 public:
  Claims(const std::vector<Result>& results, const Reference& paper)
      : results_(results), paper_(paper) {}

  [[nodiscard]] std::optional<Evidence> order(const std::string& scheme, double lowest,
                                              double highest) const {
    const Runs runs = finest_pair("manufactured", scheme);
    if (runs.empty()) return std::nullopt;
    const double found =
        order_of(runs, metric_of(*runs[0], "l2_error"), metric_of(*runs[1], "l2_error"));
    return Evidence{fmt::format("{:.2f} on manufactured, {}", found, grids_of(runs)),
                    found >= lowest && found <= highest};
  }

  /// The paper's own argument: S6 on 96³ loses no more energy than S4 on 192³, which takes 16 times
  /// the work of S4 on 96³.
  [[nodiscard]] std::optional<Evidence> gain_of_s6() const {
    const Result* s4 = find("vortex", "S4", 96);
    const Result* s6 = find("vortex", "S6", 96);
    if (s4 == nullptr || s6 == nullptr) return std::nullopt;
    RunId fine = s4->id;
    fine.cells = {192, 192, 192};
    const auto theirs = paper_.find(fine, "energy_loss");
    if (!theirs) return std::nullopt;
    const double loss = metric_of(*s6, "energy_loss");
    // Those two may have run days apart, whereas `cost` times its schemes in one sitting.
    const Runs timed = timed_pair("S4", "S6");
    const Runs pair = timed.empty() ? Runs{s4, s6} : timed;
    const std::string_view cost = timed.empty() ? "core_seconds" : "seconds_per_time";
    const double gain =
        16 * pair[0]->cost(cost).value_or(kUnknown) / pair[1]->cost(cost).value_or(kUnknown);
    return Evidence{fmt::format("{:.1f}, from their costs on {}; S6 on 96³ loses {:.2e}, and the "
                                "paper's S4 on 192³ {:.2e}",
                                gain, pair[0]->id.grid_text(), loss, *theirs),
                    loss <= *theirs && gain >= 5 && gain <= 20};
  }

  /// Rescaled curves coincide where the order holds.
  [[nodiscard]] std::optional<Evidence> collapse(const Scheme& scheme) const {
    const Runs runs = finest_pair("decay", scheme.name);
    if (runs.empty()) return std::nullopt;
    const auto coarse = runs[0]->data("series");
    const auto fine = runs[1]->data("series");
    if (!coarse || !fine) return std::nullopt;
    const auto median_order = [&](std::string_view name) {
      std::vector<double> orders;
      for (std::size_t row = 1; row < coarse->rows(); ++row) {
        const double error = error_at(*fine, name, (*coarse)["time"][row]);
        if (error > kRoundOffError) orders.push_back(order_of(runs, (*coarse)[name][row], error));
      }
      return quantile(orders, 0.5);
    };
    const double v = median_order("l2_error_v");
    const double b = median_order("l2_error_b");
    return Evidence{fmt::format("orders {:.2f} for v and {:.2f} for b, {}", v, b, grids_of(runs)),
                    v >= scheme.order - kOrderSlack && b >= scheme.order - kOrderSlack};
  }

  [[nodiscard]] std::optional<Evidence> calibrated_sink() const {
    const Result* with = find("energy-sink", "S4", 32);
    const Result* without = find("energy-sink", "S4", 32, {{"cooling", 0.0}});
    if (with == nullptr || without == nullptr) return std::nullopt;
    const double held = metric_of(*with, "sound_speed_deviation");
    const double free = metric_of(*without, "sound_speed_deviation");
    return Evidence{fmt::format("c strays by {:.1e} with it, and by {:.1e} without", held, free),
                    held < 0.1 * free};
  }

  [[nodiscard]] std::optional<Evidence> kinetic_energy() const {
    const Result* run = find("energy-sink", "S4", 32);
    const auto theirs = run != nullptr ? paper_.find(run->id, "mean_kinetic_energy") : std::nullopt;
    if (!theirs) return std::nullopt;
    const double ours = metric_of(*run, "mean_kinetic_energy");
    return Evidence{
        fmt::format("{:.2e} ± {:.0e}", ours, metric_of(*run, "mean_kinetic_energy_error")),
        std::abs(ours / *theirs - 1) <= 0.15};
  }

  [[nodiscard]] std::optional<Evidence> widening(const std::string& case_name, Index cells,
                                                 const std::vector<std::string>& names) const {
    std::vector<double> ends;
    for (const std::string& scheme : names) {
      const Result* run = find(case_name, scheme, cells);
      const auto end = run != nullptr ? end_of_inertial_range(*run) : std::nullopt;
      if (!end) return std::nullopt;
      ends.push_back(*end);
    }
    return Evidence{fmt::format("it ends at k = {:.1f} for {}, on {}³", fmt::join(ends, ", "),
                                fmt::join(names, ", "), cells),
                    std::ranges::adjacent_find(ends, std::greater_equal{}) == ends.end()};
  }

 private:
  /// Finished runs, from the coarsest grid to the finest.
  [[nodiscard]] Runs runs_of(const std::string& case_name, const std::string& scheme,
                             const std::vector<Setting>& changes) const {
    Runs runs;
    for (const Result& run : results_) {
      if (run.id.case_name == case_name && run.id.scheme == scheme && run.status == kFinished &&
          run.id.essential().changes == changes &&
          (runs.empty() || runs.back()->id.cells != run.id.cells)) {
        runs.push_back(&run);
      }
    }
    return runs;
  }

  [[nodiscard]] const Result* find(const std::string& case_name, const std::string& scheme, Index n,
                                   const std::vector<Setting>& changes = {}) const {
    for (const Result* run : runs_of(case_name, scheme, changes)) {
      if (run->id.cells == Index3{n, n, n}) return run;
    }
    return nullptr;
  }

  [[nodiscard]] Runs finest_pair(const std::string& case_name, const std::string& scheme) const {
    const Runs runs = runs_of(case_name, scheme, {});
    return runs.size() < 2 ? Runs{} : Runs(runs.end() - 2, runs.end());
  }

  /// Runs of `cost` on the vortex with two unaltered schemes, on the largest grid that has both.
  [[nodiscard]] Runs timed_pair(const std::string& first, const std::string& second) const {
    const auto is_length = [](const Setting& change) {
      return change.name == "t_end" || change.name == "max_steps";
    };
    Runs pair;
    for (const Result& run : results_) {
      if (run.status != kReachedMaxSteps || run.id.case_name != "vortex" ||
          run.id.scheme != first || !std::ranges::all_of(run.id.changes, is_length)) {
        continue;
      }
      RunId id = run.id;
      id.scheme = second;
      const auto other = std::ranges::find(results_, id, &Result::id);
      if (other != results_.end() && other->cost("ranks") == run.cost("ranks") &&
          (pair.empty() || product(id.cells) > product(pair[0]->id.cells))) {
        pair = {&run, &*other};
      }
    }
    return pair;
  }

  static double order_of(const Runs& pair, double coarse, double fine) {
    return order_between(pair[0]->id.cells, coarse, pair[1]->id.cells, fine);
  }

  static std::string grids_of(const Runs& pair) {
    return pair[0]->id.grid_text() + " to " + pair[1]->id.grid_text();
  }

  const std::vector<Result>& results_;
  const Reference& paper_;
};

}  // namespace

Table claims_table(const std::vector<Result>& results, const Reference& paper) {
  Table table{.name = "claims",
              .title = "The paper's claims",
              .columns = {"claim", "verdict", "our number"},
              .note =
                  "An order counts as reached within 0.5, a gain within a factor of 2, and the "
                  "kinetic energy within 15 %. The orders of decay are medians over the times at "
                  "which the error is above round-off. An inertial range ends where k^(5/3) E(k) "
                  "of the velocity has fallen to half of its peak."};
  bool any = false;
  const auto add = [&](const std::string& claim, const std::optional<Evidence>& evidence) {
    any = any || evidence;
    if (!evidence) {
      table.rows.push_back({claim, "not run", ""});
      return;
    }
    table.rows.push_back({claim, evidence->holds ? "confirmed" : "not confirmed", evidence->ours});
  };
  const Claims claims(results, paper);
  const std::vector<std::string> orders{"S2", "S4", "S6", "S8", "S10"};
  for (const std::string& name : orders) {
    const int order = find_scheme(name).order;
    add(fmt::format("{} converges at order {}", name, order),
        claims.order(name, order - kOrderSlack, HUGE_VAL));
  }
  for (const std::string name : {"S8P", "S8T"}) {
    add(name + " falls to second order", claims.order(name, 2 - kOrderSlack, 2 + kOrderSlack));
  }
  add("S6 is about ten times as efficient as S4", claims.gain_of_s6());
  for (const std::string& name : orders) {
    add("the rescaled decay errors of " + name + " collapse", claims.collapse(find_scheme(name)));
  }
  add("the calibrated sink holds the temperature", claims.calibrated_sink());
  add("the kinetic energy settles at 1.64e-3", claims.kinetic_energy());
  add("the inertial range widens with the order, in hydrodynamics",
      claims.widening("turbulence", 64, {"S2", "S4", "S10"}));
  add("the inertial range widens with the order, in MHD",
      claims.widening("mhd-turbulence", 48, orders));
  if (!any) table.rows.clear();
  return table;
}

}  // namespace mhdbench
