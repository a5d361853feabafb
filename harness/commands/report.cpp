#include <fmt/format.h>

#include <fstream>

#include "harness/commands/commands.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/output/messages.hpp"
#include "harness/page/report.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

/// A file of that name which is not a ranking is the user's.
void remove_stale_ranking(const fs::path& file) {
  std::string title;
  if (fs::is_regular_file(file)) std::getline(std::ifstream(file), title);
  if (title + '\n' == kRankingTitle) fs::remove(file);
}

class ReportCommand : public Command {
 public:
  void declare(OptionList& options) override {
    options.text("folder", source_, "", "The results").required();
    out_.declare(options, "Where to write; by default the same folder");
    options.text("--targets", targets_, "SUITE",
                 "The suite with the target errors of the ranking; by default race");
    reference_.declare(options);
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  [[nodiscard]] Suite targets(const Context& context) const;

  fs::path source_;
  std::string targets_;
  OutOption out_;
  ReferenceOption reference_;
};

Suite ReportCommand::targets(const Context& context) const {
  try {
    return Suite::read(targets_.empty() ? "race" : targets_, reference_.suite_folders(context));
  } catch (const InputError& error) {
    if (!targets_.empty()) throw;
    notice(fmt::format("the ranking lacks its target errors: {}", error.what()));
    return {};
  }
}

ExitCode ReportCommand::run(const Context& context) const {
  const fs::path folder = out_.given.empty() ? source_ : out_.given;
  const FolderContent content = read_folder(source_);
  const Reference paper = reference_.paper_if_any(context);
  for (const char* part : {".", "tables", "figures"}) clear_abandoned_writes(folder / part);
  const Report report(source_, folder, content, paper, targets(context));

  const fs::path page = folder / "report.html";
  write_file(page, report.page().html());
  const fs::path ranking = folder / "ranking.md";
  const bool ranks = !report.ranking().empty();
  if (ranks) write_file(ranking, report.ranking());
  if (!ranks) remove_stale_ranking(ranking);
  context.show(
      context.json ? report.tables() : std::vector<Table>{},
      Json::object({{"format", 1},
                    {"report", page.string()},
                    {"ranking", ranks ? Json(ranking.string()) : Json()},
                    {"figures", Json::array_of(report.figures())}}),
      fmt::format("Wrote {} with {} tables and {} figures{}", page.string(), report.tables().size(),
                  report.figures().size(), ranks ? ", and " + ranking.string() : ""));
  return kDone;
}

}  // namespace

NamedCommand report_command() {
  return {"report", "Write an HTML page, tables and figures for a folder of results",
          std::make_unique<ReportCommand>(), false};
}

}  // namespace mhdbench
