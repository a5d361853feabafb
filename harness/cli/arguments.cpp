#include "harness/cli/arguments.hpp"

#include <fmt/core.h>

#include <CLI/CLI.hpp>

#include "harness/system/build_info.hpp"
#include "solver/names.hpp"

namespace mhdbench {
namespace {

class Parser {
 public:
  Parser() {
    app_.set_version_flag("--version", fmt::format("mhdbench {} ({})", build_info::version,
                                                   build_info::commit.data()));
    app_.footer(
        "Exit codes: 0 done, 1 a check failed, 2 bad input, 3 a run failed, 4 stopped with a "
        "checkpoint.");
    app_.require_subcommand(1);
    add_run_commands();
    add_suite_commands();
    add_result_commands();
    add_exchange_commands();
  }

  std::optional<Invocation> parse(const std::vector<std::string>& arguments) {
    if (arguments.size() < 2) throw InputError("name a command.\n" + app_.help());
    if (!arguments[1].starts_with('-')) find_name(names_, arguments[1], "command");
    try {
      app_.parse(std::vector(arguments.rbegin(), arguments.rend() - 1));
    } catch (const CLI::Success& request) {
      app_.exit(request);
      return std::nullopt;
    } catch (const CLI::ParseError& error) {
      invocation_.complaint = complaint_about(error, arguments[1]);
      for (const auto& [option, target] : texts_) {
        if (option->count() > 0) invocation_.options.*target = option->results().back();
      }
      for (const auto& [option, target] : flags_)
        invocation_.options.*target |= option->count() > 0;
    }
    for (const auto& [command, function] : commands_) {
      if (command->parsed()) invocation_.command = function;
    }
    return invocation_;
  }

 private:
  /// For an unknown option, it names the nearest one.
  [[nodiscard]] std::string complaint_about(const CLI::ParseError& error,
                                            const std::string& first) const {
    for (const CLI::App* command : app_.get_subcommands()) {
      std::vector<std::string> known;
      for (const CLI::Option* option : command->get_options()) {
        for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
      }
      for (const std::string& word : command->remaining()) {
        try {
          if (word.starts_with("--")) find_name(known, word.substr(0, word.find('=')), "option");
        } catch (const InputError& unknown) {
          return unknown.what();
        }
      }
    }
    return fmt::format("{}; see 'mhdbench {}--help'", error.what(),
                       first.starts_with('-') ? "" : first + " ");
  }

  void begin(const std::string& name, const std::string& summary,
             ExitCode (*function)(const Context&)) {
    names_.push_back(name);
    command_ = app_.add_subcommand(name, summary);
    commands_.emplace_back(command_, function);
    flag("--json", &Options::json, "Print one JSON document and nothing else");
    flag("-q,--quiet", &Options::quiet, "Show no progress");
  }

  CLI::Option* text(const std::string& name, std::string Options::* target, const std::string& kind,
                    const std::string& help) {
    // An unset shell variable must not pass for the default.
    const auto not_empty = [](const std::string& value) {
      return value.empty() ? "the value is empty" : "";
    };
    CLI::Option* option = command_->add_option(name, invocation_.options.*target, help);
    texts_.emplace_back(option, target);
    return option->type_name(kind)->check(not_empty);
  }

  void flag(const std::string& name, bool Options::* target, const std::string& help) {
    flags_.emplace_back(command_->add_flag(name, invocation_.options.*target, help), target);
  }

  void settings(const std::string& help) {
    command_->add_option("--set", invocation_.options.settings, help)
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
  }

  void request_options(bool several) {
    text("case", &Options::subject, "", "The case; 'mhdbench list' shows them");
    text("--scheme", &Options::schemes, several ? "LIST" : "NAME",
         several ? "Schemes, such as S4,S6" : "The scheme; S4 by default");
    text("-n", &Options::sizes, several ? "LIST" : "SIZE",
         several ? "Grids, such as 32,48,64" : "The grid, such as 64 or 48x32x40");
    parameter_options();
  }

  void parameter_options() {
    settings("Set a parameter; 'mhdbench list CASE' shows them");
    text("--config", &Options::config, "FILE",
         "A JSON object with case, scheme, n and parameters; the command line wins");
  }

  void launch_options() {
    text("--ranks", &Options::ranks, "P",
         "MPI ranks to start; by default as many as the cores and the grid can use");
    text("--max-wall", &Options::max_wall, "TIME",
         "Stop with a checkpoint before this wall time, such as 90s, 2h or 01:30:00");
    text("--vector", &Options::vector, "TARGET",
         "avx512, avx2, neon or portable; by default the best");
  }

  void out_option() {
    text("--out", &Options::out, "DIR", "Where to write; by default a folder under out/");
  }
  void reference_option() {
    text("--reference", &Options::reference, "DIR",
         "The folder with paper/, regression/ and suites/");
  }
  void fresh_option() { flag("--fresh", &Options::fresh, "Reuse no earlier run"); }

  void add_run_commands() {
    begin("list", "Show the cases, schemes and suites, or a case's parameters", list_command);
    text("case", &Options::subject, "", "The case whose parameters to show");
    reference_option();

    begin("run", "Make one run", run_command);
    request_options(false);
    launch_options();
    out_option();
    flag("--overwrite", &Options::overwrite, "Replace a run that the folder holds");

    begin("resume", "Continue a run from its last checkpoint", resume_command);
    text("folder", &Options::subject, "", "The run's folder")->required();
    settings("Change t_end, max_steps, or what is written");
    launch_options();

    begin("converge", "Tabulate error, order of convergence and energy loss", converge_command);
    sweep_options();
    fresh_option();

    begin("cost", "Measure step duration, cost to a fixed time, and work against precision",
          cost_command);
    sweep_options();
    text("--repeats", &Options::repeats, "N",
         "Time at least this many steps of each scheme; 5 by default");
    text("--precision-n", &Options::precision_sizes, "LIST",
         "Grids of the work-precision table, or none");
  }

  void sweep_options() {
    request_options(true);
    launch_options();
    out_option();
    reference_option();
  }

  void suite_options() {
    text("suite", &Options::subject, "", "A suite's name or file; quick by default");
    text("--case", &Options::cases, "LIST", "Only these cases");
    text("--scheme", &Options::schemes, "LIST", "Only these schemes");
    text("--max-n", &Options::max_n, "N", "Only grids with at most N cells a side");
    launch_options();
    out_option();
    reference_option();
    fresh_option();
  }

  void add_suite_commands() {
    begin("verify", "Run a suite and check it against theory, the paper and recorded values",
          verify_command);
    suite_options();
    flag("--dry-run", &Options::dry_run, "List the runs with estimated time and memory");
    flag("--timing", &Options::timing, "Check ratios of times too");
    text("--junit", &Options::junit, "FILE", "Write the checks as JUnit XML");
    text("--shard", &Options::shard, "I/N",
         "Make only every N-th run from the I-th on, and check nothing");

    begin("accept", "Record a suite's regression values", accept_command);
    suite_options();
    text("--reason", &Options::reason, "TEXT", "Why the values change");
    flag("--dry-run", &Options::dry_run, "Show the difference and record nothing");
  }

  void add_result_commands() {
    begin("compare", "Compare two folders of results in accuracy and time", compare_command);
    text("A", &Options::subject, "", "The baseline")->required();
    text("B", &Options::second_folder, "", "The results to judge")->required();
    text("--tolerance", &Options::tolerance, "X",
         "Relative change of a metric that passes; 1e-9 by default");
    text("--time-tolerance", &Options::time_tolerance, "X",
         "Slowdown that passes, beyond the measured noise; 1, or 100 %, by default");

    begin("report", "Write an HTML page, tables and figures for a folder of results",
          report_command);
    text("folder", &Options::subject, "", "The results")->required();
    text("--out", &Options::out, "DIR", "Where to write; by default the same folder");
    reference_option();
  }

  void add_exchange_commands() {
    begin("export", "Write a case's exact initial averages as HDF5, for another code",
          export_command);
    text("case", &Options::subject, "", "The case; 'mhdbench list' shows them");
    text("-n", &Options::sizes, "SIZE", "The grid, such as 64 or 48x32x40");
    parameter_options();
    text("--out", &Options::out, "PATH", "A file that ends in .h5, or a folder for initial.h5");
    flag("--overwrite", &Options::overwrite, "Replace the file");

    begin("score", "Compute the metrics of another code's final state", score_command);
    text("case", &Options::subject, "", "The case that it ran")->required();
    text("file", &Options::file, "", "In the layout of our snapshots, or an Athena++ .athdf")
        ->required();
    parameter_options();
    text("--name", &Options::name, "TEXT", "Its name in tables; Athena++ or other by default");
    text("--core-seconds", &Options::core_seconds, "TIME",
         "Its run time times its cores, such as 640 or 11m");
    out_option();
    flag("--overwrite", &Options::overwrite, "Replace a result that the folder holds");
  }

  CLI::App app_{"Verification suite and benchmark for high-order magnetohydrodynamics", "mhdbench"};
  CLI::App* command_ = nullptr;
  std::vector<std::string> names_;
  std::vector<std::pair<const CLI::App*, ExitCode (*)(const Context&)>> commands_;
  std::vector<std::pair<const CLI::Option*, std::string Options::*>> texts_;
  std::vector<std::pair<const CLI::Option*, bool Options::*>> flags_;
  Invocation invocation_;
};

}  // namespace

std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments) {
  return Parser().parse(arguments);
}

}  // namespace mhdbench
