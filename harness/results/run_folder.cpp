#include "harness/results/run_folder.hpp"

#include <fmt/core.h>

#include <regex>
#include <vector>

#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> files_of_run(const fs::path& folder) {
  static const std::regex names(
      R"((result|config|provenance)\.json|error\.txt|(series|spectra|slice)\.(json|csv)|snapshots\.xdmf|)"
      R"(snapshot_\d+\.(xdmf|h5|h5\.partial)|checkpoint(\.previous)?\.h5(\.partial|\.damaged)?)");
  std::vector<fs::path> files(fs::directory_iterator(folder), {});
  std::erase_if(files, [](const fs::path& file) {
    return !std::regex_match(file.filename().string(), names);
  });
  return files;
}

}  // namespace

bool holds_run(const fs::path& folder) { return !files_of_run(folder).empty(); }

void move_run_aside(const fs::path& folder, const fs::path& aside) {
  for (const fs::path& file : files_of_run(folder)) {
    create_folder(aside);
    fs::rename(file, aside / file.filename());
  }
}

fs::path free_name(const fs::path& path) {
  fs::path name = path;
  for (int number = 2; fs::exists(name); ++number) {
    name = fmt::format("{}-{}", path.string(), number);
  }
  return name;
}

void remove_run(const fs::path& folder) {
  for (const fs::path& file : files_of_run(folder)) fs::remove(file);
}

}  // namespace mhdbench
