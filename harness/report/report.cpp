#include "harness/report/report.hpp"

#include <fmt/format.h>

#include <map>
#include <utility>

#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/ranking.hpp"
#include "harness/report/tables.hpp"
#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

/// With more cases or studies than this, their bulkier figures open on a click.
constexpr std::ptrdiff_t kFewEnoughToShow = 5;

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

}  // namespace

/// What went wrong comes first, then what there is, and then the details.
Report::Report(const std::filesystem::path& source, std::filesystem::path folder,
               const FolderContent& content, const Reference& paper)
    : folder_(std::move(folder)),
      results_(content.results),
      paper_(paper),
      with_figures_(gnuplot_available()) {
  if (!with_figures_) {
    const std::string message =
        "gnuplot was not found, so there are tables but no figures. Install gnuplot (Debian: "
        "gnuplot-nox) to get them.";
    notice(message);
    page_.paragraph(message);
  }
  const bool judged = std::filesystem::exists(source / kVerdictFile);
  if (judged) add_verdict(Json::read(source / kVerdictFile, Author::kProgram));
  add_unfinished(content.unfinished, source);
  add_ranking(content.verdicts);
  add_section("Claims", claims_table(results_, paper), judged);
  const std::vector<CaseGroup> groups = case_groups_of(results_);
  add_section("Overview", overview_table(groups));
  add_section("Other codes", time_to_accuracy_table(results_, results_), true);

  const std::vector<Study> studies = studies_of(results_);
  std::string last_case;
  for (const CaseGroup& group : groups) {
    const std::string& name = group.results.front()->id.case_name;
    if (std::exchange(last_case, name) != name) add_case(name, studies, groups);
  }
  add_section("Means of the forced runs", turbulence_table(results_, paper));
  add_section("Provenance", provenance_table(results_));
  page_.paragraph(
      "Columns and points marked 'paper' are from Teissier and Müller, arXiv:2306.09856. All other "
      "numbers are from these runs.");
}

void Report::add(const Table& table, bool folded) {
  if (table.rows.empty()) return;
  page_.table(table, folded);
  write_table(table, folder_ / "tables");
  tables_.push_back(table);
}

void Report::add(const std::vector<Figure>& figures, bool folded) {
  if (!with_figures_) return;
  for (const Figure& figure : figures) {
    if (const auto svg = draw(figure, folder_ / "figures")) {
      page_.figure(figure, *svg, folded);
      figures_.push_back(figure.name);
    } else {
      page_.paragraph(fmt::format("gnuplot could not draw the figure {}.", figure.name));
      notice(fmt::format("gnuplot could not draw the figure {}", figure.name));
    }
  }
}

void Report::add_section(const std::string& heading, const Table& table, bool folded) {
  if (!table.rows.empty()) page_.section(heading);
  add(table, folded);
}

void Report::add_verdict(const Json& verdict) {
  const std::vector<Finding> findings = read_findings(verdict);
  page_.section("Verdict");
  page_.verdict(verdict_line(verdict["suite"].text(), findings), passed(findings));
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kFail) page_.failure(describe_failure(finding));
  }
  for (const std::string& reason : split(reasons_not_run(findings), '\n')) {
    if (!reason.empty()) page_.paragraph(reason + ".");
  }
  add(summary_table(findings), passed(findings));
  for (std::size_t kind = 0; kind < kCheckKindNames.size(); ++kind) {
    add(findings_table(findings, static_cast<CheckKind>(kind)), true);
  }
}

void Report::add_ranking(const std::vector<std::filesystem::path>& verdicts) {
  const std::vector<Race> races = races_of(results_);
  std::vector<Table> tables{winners_table(races)};
  for (const Race& race : races) tables.push_back(ranking_table(race));
  std::map<std::string, std::vector<Finding>> suites;
  for (const std::filesystem::path& file : verdicts) {
    const Json verdict = Json::read(file, Author::kProgram);
    std::ranges::move(read_findings(verdict), std::back_inserter(suites[verdict["suite"].text()]));
  }
  for (const auto& [suite, findings] : suites)
    std::ranges::move(scoreboard_tables(suite, findings), std::back_inserter(tables));
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
  if (tables.empty()) return;

  page_.section("Ranking");
  ranking_ = "# Ranking of codes\n";
  const std::vector<Figure> figures = ranking_figures(races);
  add(figures);
  for (const Figure& figure : figures) {
    if (std::ranges::count(figures_, figure.name) == 0) continue;
    ranking_ +=
        fmt::format("\n![{}](figures/{}.svg)\n\n{}\n", figure.title, figure.name, figure.caption);
  }
  for (const Table& table : tables) {
    add(table);
    ranking_ += "\n" + as_markdown(table);
  }
}

void Report::add_unfinished(const std::vector<UnfinishedRun>& runs,
                            const std::filesystem::path& source) {
  if (runs.empty()) return;
  Table table{.name = "unfinished",
              .title = "Runs without a final result",
              .columns = {"run", "outcome", "cause"}};
  for (const auto& [folder, failed, cause] : runs) {
    const std::filesystem::path inside = folder.lexically_relative(source);
    table.rows.push_back(
        {(inside == "." ? folder : inside).string(), failed ? "failed" : "stopped", cause});
  }
  page_.section("Unfinished runs");
  page_.verdict(
      fmt::format("{} of {} runs did not finish", runs.size(), runs.size() + results_.size()),
      false);
  add(table);
}

void Report::add_case(const std::string& name, const std::vector<Study>& studies,
                      const std::vector<CaseGroup>& groups) {
  const auto is_of_case = [&](const auto& some) {
    return some.results.front()->id.case_name == name;
  };
  page_.section(name);
  const bool crowded = std::ranges::count_if(studies, is_of_case) > kFewEnoughToShow;
  for (const Study& study : studies) {
    if (is_of_case(study)) add_study(study, crowded);
  }
  if (name == "energy-sink") add(energy_sink_figures(results_, paper_));
  if (name == "vortex" && !std::ranges::all_of(results_, &Result::is_scored))
    add(not_run_table(results_, paper_), true);
  for (const CaseGroup& group : groups) {
    if (!is_of_case(group)) continue;
    add(metrics_table(group), group.results.front()->metric("l2_error").has_value());
    add(metrics_table(group, true), true);
    add(scan_figures(group));
    for (const Overlay& overlay : overlays_of(group)) {
      for (const auto figures : {profile_figures, map_figures, spectrum_figures})
        add(figures(overlay));
      add(series_figures(overlay), std::ssize(groups) > kFewEnoughToShow);
    }
  }
}

void Report::add_study(const Study& study, bool folded) {
  if (study.is_timing()) {
    add(cost_table(study, paper_));
    add(profile_table(study), true);
  } else {
    if (study.has("l2_error")) add(convergence_table(study, paper_));
    add(work_precision_table(study), true);
  }
  add(accuracy_figures(study, paper_), folded);
  add(decay_figures(study));
}

}  // namespace mhdbench
