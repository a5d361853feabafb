#include <fmt/format.h>

#include <fstream>

#include "harness/commands/commands.hpp"
#include "harness/commands/shared_options.hpp"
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
  const FolderContent content = read_folder(source_);
  const Reference paper = reference_.paper_if_any(context);
  for (const char* part : {".", "tables", "figures"}) clear_abandoned_writes(folder / part);
  const Report report(source_, folder, content, paper);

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
