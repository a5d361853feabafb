#include "harness/results/run_folder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>
#include <regex>
#include <set>
#include <vector>

#include "harness/input/json.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

constexpr std::string_view kRunFiles =
    R"(((result|config|provenance)\.json|error\.txt|(series|spectra|slice|profile|error_map)\.(json|csv)|)"
    R"(last_sound\.h5|snapshots\.xdmf|snapshot_\d+\.(xdmf|h5)|checkpoint(\.previous)?\.h5(\.damaged)?))";

/// The names of the files that were handed up, each ended by a null character.
constexpr std::string_view kCodeFileList = ".code-files";

const std::regex& run_file_names() {
  static const std::regex names{std::string(kRunFiles)};
  return names;
}

std::set<fs::path> names_of_code_files(const fs::path& folder) {
  std::set<fs::path> names(kJobFiles.begin(), kJobFiles.end());
  names.insert(kCodeFileList);
  std::ifstream list(folder / kCodeFileList);
  for (std::string name; std::getline(list, name, '\0');) names.insert(name);
  return names;
}

std::vector<fs::path> files_matching(const fs::path& folder, const std::regex& names) {
  std::vector<fs::path> files(fs::directory_iterator(folder), {});
  std::erase_if(files, [&](const fs::path& file) {
    return !std::regex_match(file.filename().string(), names);
  });
  return files;
}

/// The result comes first and the configuration last, so that a folder which is cleared only in
/// part holds a run that can be resumed.
std::vector<fs::path> files_of_run(const fs::path& folder) {
  std::vector<fs::path> files = files_matching(folder, run_file_names());
  if (holds_job(folder)) {
    const std::set<fs::path> names = names_of_code_files(folder);
    for (const fs::path& file : fs::directory_iterator(folder)) {
      if (names.contains(file.filename())) files.push_back(file);
    }
  }
  std::ranges::sort(files, {}, [](const fs::path& file) {
    return std::tuple{file.filename() == kProvenanceFile, file.filename() == kConfigFile,
                      file.filename() == kCodeFileList, file.filename() != kResultFile};
  });
  return files;
}

bool is_our_provenance(const fs::path& file) {
  try {
    return Json::read(file).find("vector_target") != nullptr;
  } catch (const InputError&) {
    return false;
  }
}

void move_into(const fs::path& aside, const fs::path& file) {
  create_folder(aside);
  fs::rename(file, aside / file.filename());
}

}  // namespace

bool holds_job(const fs::path& folder) {
  try {
    return Json::read(folder / kProvenanceFile).find("code") != nullptr;
  } catch (const InputError&) {
    return false;
  }
}

bool holds_run(const fs::path& folder) {
  return std::ranges::any_of(files_of_run(folder), [](const fs::path& file) {
    return file.filename() != kProvenanceFile || !is_our_provenance(file);
  });
}

bool is_file_of_run(const fs::path& file, const fs::path& folder) {
  std::error_code absent;
  return fs::is_directory(folder, absent) &&
         std::ranges::any_of(files_of_run(folder), [&](const fs::path& own) {
           return fs::equivalent(own, file, absent);
         });
}

void move_run_aside(const fs::path& folder, const fs::path& aside) {
  for (const fs::path& file : files_of_run(folder)) move_into(aside, file);
}

fs::path place_of_replaced_run(const fs::path& folder) {
  return folder / kSupersededFolder / "replaced";
}

void hold_replaced_run(const fs::path& folder) {
  const fs::path place = place_of_replaced_run(folder);
  if (fs::exists(place)) fs::rename(place, free_name(folder / kSupersededFolder / "run"));
  move_run_aside(folder, place);
}

void discard_replaced_run(const fs::path& folder) {
  std::error_code kept;
  const fs::path place = place_of_replaced_run(folder);
  if (!fs::exists(place, kept)) return;
  fs::remove_all(place, kept);
  fs::remove(place.parent_path(), kept);  // If it is empty.
}

void restore_replaced_run(const fs::path& folder) {
  remove_run(folder);
  const fs::path place = place_of_replaced_run(folder);
  if (!fs::exists(place)) return;
  for (const fs::path& file : std::vector<fs::path>(fs::directory_iterator(place), {}))
    move_into(folder, file);
  discard_replaced_run(folder);
}

std::string snapshot_name(std::size_t number) { return fmt::format("snapshot_{:04}", number); }

void move_snapshots_aside(const fs::path& folder, std::size_t first, const fs::path& aside) {
  for (std::size_t number = first; fs::exists(folder / (snapshot_name(number) + ".h5")); ++number) {
    for (const char* extension : {".xdmf", ".h5"}) {
      const fs::path file = folder / (snapshot_name(number) + extension);
      if (fs::exists(file)) move_into(aside, file);
    }
  }
}

void forget_failure(const fs::path& folder) {
  std::error_code read_only;
  fs::remove(folder / kErrorFile, read_only);
}

void remove_checkpoints(const fs::path& folder) {
  std::error_code read_only;
  for (const std::string_view name : {kCheckpointFile, kPreviousCheckpointFile}) {
    fs::remove(folder / name, read_only);
  }
}

void remove_fields(const fs::path& folder) {
  if (!holds_job(folder)) return;
  std::error_code read_only;
  for (const std::string_view name : {kInitialFile, kFinalFile, kAdapterFolder})
    fs::remove_all(folder / name, read_only);
}

void hand_up_code_files(const fs::path& folder) {
  std::error_code kept;
  std::vector<fs::path> files(fs::directory_iterator(folder / kAdapterFolder, kept), {});
  std::erase_if(files, [&](const fs::path& file) {
    const fs::path name = file.filename();
    return fs::exists(fs::symlink_status(folder / name)) || name.string().starts_with('.') ||
           name == kSupersededFolder || std::regex_match(name.string(), run_file_names());
  });
  std::string list;
  for (const fs::path& file : files) {
    if (std::ranges::count(kJobFiles, file.filename()) == 0)
      list += file.filename().string() + '\0';
  }
  if (!list.empty()) write_file(folder / kCodeFileList, list);
  for (const fs::path& file : files) fs::rename(file, folder / file.filename(), kept);
  fs::remove(folder / kAdapterFolder, kept);
}

void remove_partial_files(const fs::path& folder) {
  // MPI-IO keeps files of its own beside one that is open.
  static const std::regex names(fmt::format(
      R"(({}|job\.json|initial\.h5)(\.[0-9a-f]+)?\.partial([-.0-9]*\.lock|\.locktest\.\d+)?)",
      kRunFiles));
  for (const fs::path& file : files_matching(folder, names)) fs::remove(file);
}

fs::path free_name(const fs::path& path) {
  fs::path name = path;
  for (int number = 2; fs::exists(name); ++number) {
    name = fmt::format("{}-{}", path.string(), number);
  }
  return name;
}

void remove_run(const fs::path& folder) {
  for (const fs::path& file : files_of_run(folder)) fs::remove_all(file);
}

}  // namespace mhdbench
