#include <fmt/format.h>

#include <set>

#include "harness/commands/commands.hpp"
#include "harness/commands/request.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/config/settings.hpp"
#include "harness/output/messages.hpp"
#include "harness/report/tables.hpp"
#include "harness/system/chosen_device.hpp"
#include "solver/cost/operation_count.hpp"
#include "solver/kernels/peak.hpp"

namespace mhdbench {
namespace {

/// Measures one core's peak rate in flop/s, as the best of several short bursts.
double peak_flops() {
  double best = 0;
  double sink = 0;
  for (int burst = 0; burst < 20; ++burst) {
    const Stopwatch watch;
    const double flops = kernels::multiply_add({1'000'000, &sink});
    best = std::max(best, flops / watch.seconds());
  }
  return best;
}

Table arithmetic_table(const std::vector<Configuration>& configurations,
                       const std::vector<Outcome>& outcomes) {
  const double peak = peak_flops();
  Table table{.name = "arithmetic",
              .title = "Arithmetic of ideal fluxes, on each core",
              .columns = {"scheme", "resolution", "flops per cell-stage", "Gflop/s", "% of peak"},
              .note = fmt::format("Flops are counted for the cells of the grid alone. The measured "
                                  "peak of fused multiply-adds is {:.1f} Gflop/s a core.",
                                  peak / 1e9)};
  for (std::size_t i = 0; i < outcomes.size(); ++i) {
    const auto& result = outcomes[i].result;
    if (!result) continue;
    const auto subject = configurations[i].make_case();
    const Problem& problem = subject->problem();
    if (problem.scheme.captures_shocks) continue;  // H10's work depends on the flow.
    const double flops =
        flops_per_cell_stage(problem.scheme, problem.physics, problem.grid.dimensions());
    const double rate =
        flops * result->cost.cell_rhs_per_second.value_or(0) / result->cost.ranks.value_or(1);
    table.rows.push_back({result->id.scheme, result->id.grid_text(), number_cell(flops, ".0f"),
                          number_cell(rate / 1e9, ".1f"), number_cell(100 * rate / peak, ".1f")});
  }
  return table;
}

/// Returns the request for the work-precision table. By default its grids have a quarter, a third
/// and a half of the timed grid's cells a side, and its end time is 1/32 of the case's.
Json precision_request(Json request, const std::optional<Json>& given, const Configuration& timed) {
  std::set<Index3> sizes;
  for (const Index divisor : {4, 3, 2}) {
    sizes.insert(per_axis([&](Axis axis) {
      return timed.cells[axis] == 1 ? 1 : std::max<Index>(timed.cells[axis] / divisor, 12);
    }));
  }
  Json list = Json::array();
  for (const Index3& cells : sizes) list.push(Json::array_of(cells));
  request.set("n", given.value_or(list));
  if (request.find("t_end") == nullptr) request.set("t_end", timed.parameters.real("t_end") / 32);
  return request;
}

class CostCommand : public Command {
 public:
  void declare(OptionList& options) override {
    request_.declare(options, true);
    launch_.declare(options);
    out_.declare(options);
    reference_.declare(options);
    options.value("--repeats", repeats_, "N",
                  "Time at least this many steps of each scheme; 5 by default",
                  [](const Json& repeats) {
                    if (repeats.integer() < 2) repeats.fail("a spread needs at least 2 repeats");
                    return repeats.integer();
                  });
    options.deferred("--precision-n", precision_sizes_, "LIST",
                     "Grids of the work-precision table, or none");
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  RequestOptions request_;
  LaunchOptions launch_;
  OutOption out_;
  ReferenceOption reference_;
  std::int64_t repeats_ = 5;
  std::optional<Json> precision_sizes_;
};

ExitCode CostCommand::run(const Context& context) const {
  const auto runner = launch_.runner(context);
  const auto runs_of = [&](const Json& some) { return configurations_of(some, *runner); };
  Json request = request_.merged();
  if (request.find("case") == nullptr) request.set("case", "vortex");
  if (request.find("scheme") == nullptr) request.set("scheme", "S2,S4,S6,S8,S10");
  if (request.find("n") == nullptr) request.set("n", 48);

  if (request.find("max_steps") != nullptr) {
    notice("warning: the timed runs take their number of steps from --repeats, not from max_steps");
  }
  // A multistep method's start-up takes two steps at most, and they are not timed. The end time is
  // far off, so that no step is shortened to land on it.
  Json timed_request = Json(request).set("max_steps", repeats_ + 2);
  timed_request.set("t_end", 100 * runs_of(request).front().parameters.real("t_end"));
  const std::vector<Configuration> timed = runs_of(timed_request);
  std::vector<Configuration> precise;
  if (!precision_sizes_ || precision_sizes_->text() != "none") {
    precise = runs_of(precision_request(request, precision_sizes_, runs_of(request).back()));
  }
  for (const Configuration& configuration : precise)
    runner->check(configuration, Occasion::kInTurn);

  // Times are comparable only if they are measured together, so no earlier run is reused.
  const auto folder = out_.folder("cost");
  const Sweep sweep(*runner, folder, {.fresh = true, .timed = true});
  std::vector<Outcome> outcomes = sweep.run(timed);
  const Table arithmetic = arithmetic_table(timed, outcomes);
  for (Outcome& outcome : sweep.run(precise)) outcomes.push_back(std::move(outcome));

  std::vector<Table> tables;
  const std::vector<Result> results = results_of(outcomes);
  for (const Study& study : studies_of(results)) {
    if (study.is_timing()) {
      tables.push_back(cost_table(study, reference_.paper_if_any(context)));
      // These two tables apply only to a CPU.
      if (chosen_device() == Device::kCpu)
        tables.insert(tables.end(), {profile_table(study), arithmetic});
    } else if (study.yardstick()) {
      tables.push_back(work_precision_table(study));
    }
  }
  for (const Table& table : tables) write_table(table, folder / "tables");
  context.show(tables, Json::object({{"format", 1}, {"runs", outcomes_json(outcomes)}}),
               "Written to " + folder.string());
  return any_failed(outcomes) ? kRunFailed : kDone;
}

}  // namespace

NamedCommand cost_command() {
  return {"cost", "Measure step duration, cost to a fixed time, and work against precision",
          std::make_unique<CostCommand>()};
}

}  // namespace mhdbench
