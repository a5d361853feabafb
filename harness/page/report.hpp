#pragma once

#include "harness/page/page.hpp"
#include "harness/report/study.hpp"
#include "harness/verify/suite.hpp"
#include "harness/verify/verdict_file.hpp"

namespace mhdbench {

inline constexpr std::string_view kRankingTitle = "# Ranking of codes\n";

/// The page, the tables and the figures of a folder of runs. The constructor writes the tables and
/// figures.
class Report {
 public:
  /// Reads `source`, and writes into `folder`. `targets` fixes the errors at which codes are
  /// ranked.
  Report(const std::filesystem::path& source, std::filesystem::path folder,
         const FolderContent& content, const Reference& paper, const Suite& targets);

  [[nodiscard]] const Page& page() const { return page_; }
  /// In Markdown; empty unless two codes can be compared.
  [[nodiscard]] const std::string& ranking() const { return ranking_; }
  [[nodiscard]] const std::vector<Table>& tables() const { return tables_; }
  [[nodiscard]] const std::vector<std::string>& figures() const { return figures_; }

 private:
  void add(const Table& table, bool folded = false);
  void add(const std::vector<Figure>& figures, bool folded = false);
  void add_section(const std::string& heading, const Table& table, bool folded = false);
  void add_verdicts(const std::vector<VerdictFile>& verdicts, const std::filesystem::path& source);
  void add_failures(const VerdictFile& verdict);
  void add_ranking(const std::vector<VerdictFile>& verdicts, const Suite& targets);
  void add_unfinished(const std::vector<UnfinishedRun>& runs, const std::filesystem::path& source);
  void add_case(const std::string& name, const std::vector<Study>& studies,
                const std::vector<CaseGroup>& groups, bool judged);
  void add_study(const Study& study, bool folded);

  std::filesystem::path folder_;
  std::vector<Result> results_;
  const Reference& paper_;
  bool with_figures_;
  Page page_{"mhdbench report"};
  std::string ranking_;
  std::vector<Table> tables_;
  std::vector<std::string> figures_;
};

}  // namespace mhdbench
