#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "harness/commands/commands.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/output/messages.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/page.hpp"
#include "harness/report/tables.hpp"
#include "harness/verify/verdict.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

Table provenance_table(const std::vector<Result>& results) {
  Table table{.name = "provenance",
              .title = "What made these results",
              .columns = {"version", "commit", "compiler", "vector_target", "mpi", "cpu"}};
  std::map<std::vector<std::string>, double> counts;
  for (const Result& result : results) {
    const Provenance& made = result.provenance;
    ++counts[{made.version, made.commit, made.compiler, made.vector_target, made.mpi, made.cpu}];
  }
  for (const auto& [facts, count] : counts) {
    table.rows.emplace_back(facts.begin(), facts.end()).push_back(number_cell(count, "g"));
  }
  table.columns.emplace_back("runs");
  return table;
}

class Report {
 public:
  Report(fs::path folder, bool with_figures)
      : folder_(std::move(folder)), with_figures_(with_figures) {}

  void add(const Table& table, bool folded = false) {
    if (table.rows.empty()) return;
    page.table(table, folded);
    write_table(table, folder_ / "tables");
    tables.push_back(table);
  }

  void add(const std::vector<Figure>& figures) {
    if (!with_figures_) return;
    for (const Figure& figure : figures) {
      if (const auto svg = draw(figure, folder_ / "figures")) {
        page.figure(figure, *svg);
        drawn.push(figure.name);
      } else {
        page.paragraph(fmt::format("gnuplot could not draw the figure {}.", figure.name));
        notice(fmt::format("gnuplot could not draw the figure {}", figure.name));
      }
    }
  }

  void add_verdict(const Json& verdict) {
    const std::vector<Finding> findings = read_findings(verdict);
    page.verdict(verdict_line(verdict["suite"].text(), findings), passed(findings));
    for (const Finding& finding : findings) {
      if (finding.verdict == Verdict::kFail) page.failure(describe_failure(finding));
    }
    add(summary_table(findings));
    for (std::size_t kind = 0; kind < kCheckKindNames.size(); ++kind) {
      add(findings_table(findings, static_cast<CheckKind>(kind)), true);
    }
  }

  void add_study(const Study& study, const Reference& paper) {
    if (study.is_timing()) {
      add(cost_table(study, paper));
      add(profile_table(study), true);
    } else if (study.has("l2_error")) {
      add(convergence_table(study, paper));
      add(work_precision_table(study), true);
    }
    for (const auto& figures : {accuracy_figures(study, paper), decay_figures(study),
                                spectrum_figures(study), slice_figures(study)}) {
      add(figures);
    }
  }

  Page page{"mhdbench report"};
  std::vector<Table> tables;
  Json drawn = Json::array();

 private:
  fs::path folder_;
  bool with_figures_;
};

class ReportCommand : public Command {
 public:
  void declare(OptionList& options) override {
    options.text("folder", source_, "", "The results").required();
    out_.declare(options, "Where to write; by default the same folder");
    reference_.declare(options);
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  fs::path source_;
  OutOption out_;
  ReferenceOption reference_;
};

ExitCode ReportCommand::run(const Context& context) const {
  const fs::path folder = out_.given.empty() ? source_ : out_.given;
  const std::vector<Result> results = read_results(source_);
  const Reference paper = reference_.paper_if_any(context);
  const bool with_figures = gnuplot_available();
  for (const char* part : {".", "tables", "figures"}) clear_abandoned_writes(folder / part);
  Report report(folder, with_figures);
  if (!with_figures) {
    const std::string message =
        "gnuplot was not found, so there are tables but no figures. Install gnuplot (Debian: "
        "gnuplot-nox) to get them.";
    notice(message);
    report.page.paragraph(message);
  }

  report.page.section("Verdict");
  if (fs::exists(source_ / kVerdictFile)) {
    report.add_verdict(Json::read(source_ / kVerdictFile, Author::kProgram));
  } else {
    report.page.paragraph("No suite was checked in this folder.");
  }
  if (const Table claims = claims_table(results, paper); !claims.rows.empty()) {
    report.page.section("Claims");
    report.add(claims);
  }
  std::string section;
  for (const Study& study : studies_of(results)) {
    if (const std::string& name = study.results.front()->id.case_name; name != section) {
      section = name;
      report.page.section(name);
      if (name == "energy-sink") report.add(energy_sink_figures(results));
      if (name == "vortex" && !std::ranges::all_of(results, &Result::is_scored))
        report.add(not_run_table(results, paper), true);
    }
    report.add_study(study, paper);
  }
  if (const Table race = race_table(results, results); !race.rows.empty()) {
    report.page.section("Other codes");
    report.add(race);
  }
  if (const Table means = turbulence_table(results, paper); !means.rows.empty()) {
    report.page.section("Means of the forced runs");
    report.add(means);
  }
  report.page.section("Provenance");
  report.add(provenance_table(results));
  report.page.paragraph(
      "Columns and points marked 'paper' are from Teissier and Müller, arXiv:2306.09856. All other "
      "numbers are from these runs.");

  const fs::path page = folder / "report.html";
  write_file(page, report.page.html());
  context.show(context.json ? report.tables : std::vector<Table>{},
               Json::object({{"format", 1}, {"report", page.string()}, {"figures", report.drawn}}),
               fmt::format("Wrote {} with {} tables and {} figures", page.string(),
                           report.tables.size(), report.drawn.list().size()));
  return kDone;
}

}  // namespace

NamedCommand report_command() {
  return {"report", "Write an HTML page, tables and figures for a folder of results",
          std::make_unique<ReportCommand>()};
}

}  // namespace mhdbench
