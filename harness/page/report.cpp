#include "harness/page/report.hpp"

#include <fmt/format.h>

#include <map>
#include <set>
#include <utility>

#include "harness/input/text.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/ordering.hpp"
#include "harness/paper/exhibits.hpp"
#include "harness/report/figures.hpp"
#include "harness/report/ranking.hpp"
#include "harness/report/tables.hpp"
#include "harness/report/verdicts.hpp"
#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

/// With more cases or studies than this, their bulkier figures open on a click.
constexpr std::ptrdiff_t kFewEnoughToShow = 5;
/// With more studies than this, a case of a suite has no tables and figures for each.
constexpr std::ptrdiff_t kFewEnoughToDraw = 40;

Table provenance_table(const std::vector<Result>& results) {
  Table table{.name = "provenance",
              .title = "What made these results",
              .columns = {"version", "commit", "compiler", "vector_target", "mpi", "cpu"}};
  std::map<std::vector<std::string>, double> counts;
  for (const Result& result : results) {
    const Provenance& made = result.provenance;
    ++counts[{made.version, made.commit, made.compiler, made.vector_target, made.mpi,
              made.gpu().empty() ? made.cpu : made.cpu + ", with the steps on " + made.gpu()}];
  }
  for (const auto& [facts, count] : counts) {
    table.rows.emplace_back(facts.begin(), facts.end()).push_back(number_cell(count, "g"));
  }
  table.columns.emplace_back("runs");
  return table;
}

}  // namespace

/// The page shows failures first, then an overview, and then each case.
Report::Report(const std::filesystem::path& source, std::filesystem::path folder,
               const FolderContent& content, const Reference& paper, const Suite& targets)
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
  std::vector<VerdictFile> verdicts = VerdictFile::read_all(content.verdicts);
  sort_stably(verdicts, std::greater{}, [&](const VerdictFile& verdict) {
    return std::filesystem::equivalent(verdict.folder / ".", source);
  });
  tell_builds_apart(results_, verdicts);
  mark_failed_schemes(results_, verdicts);
  add_verdicts(verdicts, source);
  add_unfinished(content.unfinished, source);
  add_ranking(verdicts, targets);
  add_section("Waves", wave_table(results_));
  const bool judged = std::filesystem::exists(source / kVerdictFile);
  add_section("Claims", claims_table(results_, paper), judged);
  const std::vector<CaseGroup> groups = case_groups_of(results_);
  add_section("Overview", overview_table(groups));
  add_section("Other codes", time_to_accuracy_table(results_, results_), true);

  const std::vector<Study> studies = studies_of(results_);
  std::string last_case;
  for (const CaseGroup& group : groups) {
    const std::string& name = group.results.front()->id.case_name;
    if (std::exchange(last_case, name) != name) add_case(name, studies, groups, !verdicts.empty());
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

/// The latest verdict of the folder itself also has the tables of all its checks.
void Report::add_verdicts(const std::vector<VerdictFile>& verdicts,
                          const std::filesystem::path& source) {
  if (verdicts.empty()) return;
  page_.section("Verdict");
  if (verdicts.size() > 1) add(verdicts_table(verdicts, results_));
  for (const VerdictFile& verdict : verdicts) {
    const std::vector<Finding>& findings = verdict.findings;
    page_.verdict(
        (verdicts.size() > 1 ? verdict.code() + " — " : "") + verdict_line(verdict.suite, findings),
        passed(findings));
    page_.points(verdict.diagnosis);
    add_failures(verdict);
    for (const std::string& reason : split(reasons_not_run(findings), '\n')) {
      if (!reason.empty()) page_.paragraph(reason + ".");
    }
    if (&verdict != &verdicts.front() || !std::filesystem::exists(source / kVerdictFile)) continue;
    add(summary_table(findings), passed(findings));
    for (std::size_t kind = 0; kind < kCheckKindNames.size(); ++kind) {
      add(findings_table(findings, static_cast<CheckKind>(kind)), true);
    }
  }
}

/// The first kinds of failure are shown with the error map of their simplest run. The others open
/// on a click.
void Report::add_failures(const VerdictFile& verdict) {
  constexpr std::size_t kOpenFailures = 2;
  constexpr std::size_t kMostMaps = 8;
  std::set<std::filesystem::path> mapped;
  std::size_t shown = 0;
  for (const LikeFailures& fold : folded_failures(verdict.findings)) {
    const Finding& simplest = fold.simplest();
    const bool folded = ++shown > kOpenFailures;
    const std::string summary = fmt::format(
        "{} {} of {}: {} [{}]", simplest.advice.empty() ? "FAIL" : "ADVICE", simplest.id.case_name,
        simplest.id.scheme, simplest.topic, fold.findings.size());
    page_.failure(fold.description(), !simplest.advice.empty(), folded ? summary : "");
    const Result* run = result_of(simplest, verdict, results_);
    if (run != nullptr && mapped.size() < kMostMaps && mapped.insert(run->folder).second)
      add(error_figures(*run), folded);
    if (fold.findings.size() == 1 || folded) continue;
    std::vector<Finding> alike;
    alike.reserve(fold.findings.size());
    for (const Finding* finding : fold.findings) alike.push_back(*finding);
    Table table = findings_table(alike, simplest.kind);
    table.title = "The like failures";
    page_.table(table, true);
  }
}

void Report::add_ranking(const std::vector<VerdictFile>& verdicts, const Suite& targets) {
  const std::vector<Race> races = races_of(results_, targets);
  std::vector<Table> tables{winners_table(races)};
  for (const Race& race : races) tables.push_back(ranking_table(race));
  tables.push_back(unranked_table(results_));
  std::map<std::string, std::vector<Finding>> suites;
  for (const VerdictFile& verdict : verdicts)
    std::ranges::copy(verdict.findings, std::back_inserter(suites[verdict.suite]));
  for (const auto& [suite, findings] : suites)
    std::ranges::move(scoreboard_tables(suite, findings), std::back_inserter(tables));
  std::erase_if(tables, [](const Table& table) { return table.rows.empty(); });
  if (tables.empty()) return;

  page_.section("Ranking");
  ranking_ = kRankingTitle;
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
                      const std::vector<CaseGroup>& groups, bool judged) {
  const auto is_of_case = [&](const auto& some) {
    return some.results.front()->id.case_name == name;
  };
  page_.section(name);
  const auto own_studies = std::ranges::count_if(studies, is_of_case);
  const bool tables_alone = judged && own_studies > kFewEnoughToDraw;
  if (tables_alone) {
    page_.paragraph(fmt::format(
        "The suite has {} problems of this case, so only their metrics are given.", own_studies));
  }
  for (const Study& study : studies) {
    if (is_of_case(study) && !tables_alone) add_study(study, own_studies > kFewEnoughToShow);
  }
  const Exhibits exhibits = exhibits_of_case(name, results_, paper_);
  add(exhibits.figures);
  for (const Table& table : exhibits.tables) add(table, true);
  for (const CaseGroup& group : groups) {
    if (!is_of_case(group)) continue;
    add(metrics_table(group), group.results.front()->metric("l2_error").has_value());
    add(metrics_table(group, true), true);
    if (tables_alone) continue;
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
