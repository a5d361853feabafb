#include "harness/commands/shared_options.hpp"

#include <fmt/format.h>

#include "harness/external/code_runner.hpp"
#include "harness/input/numbers.hpp"
#include "harness/output/messages.hpp"
#include "harness/output/quoting.hpp"
#include "harness/run/launcher.hpp"
#include "harness/system/chosen_device.hpp"

namespace mhdbench {

namespace fs = std::filesystem;

double read_duration(const Json& option) { return parse_duration(option.text()); }

void LaunchOptions::declare(OptionList& options) {
  options.value("--ranks", limits.ranks, "P",
                "MPI ranks to start; by default as many as the cores and the grid can use",
                [](const Json& ranks) {
                  constexpr std::int64_t kMostRanks = 1 << 24;
                  if (ranks.integer() < 1 || ranks.integer() > kMostRanks) {
                    ranks.fail("give a positive number of ranks");
                  }
                  return static_cast<int>(ranks.integer());
                });
  options.value("--max-wall", limits.max_wall, "TIME",
                "Stop with a checkpoint before this wall time, such as 90s, 2h or 01:30:00",
                read_duration);
  options.add({"--vector", "TARGET", "avx512, avx2, neon, portable or scalar; by default the best",
               [](const std::string& target) { setenv(kVectorVariable, target.c_str(), 1); }});
  options.add({"--device", "DEVICE", "Where our solver takes its steps: cpu, the default, or gpu",
               [this](const std::string& name) {
                 choose_device(name);
                 names_device = true;
               }});
}

void LaunchOptions::declare_code(OptionList& options) {
  options.text("--code", code, "FILE",
               "Run the code that this file describes, in place of our solver");
}

void LaunchOptions::declare_jobs(OptionList& options) {
  options.value("--jobs", limits.jobs, "N",
                "Runs to make at a time; by default our small runs take a core each",
                [](const Json& jobs) {
                  constexpr std::int64_t kMostJobs = 512;
                  if (jobs.integer() < 1 || jobs.integer() > kMostJobs)
                    jobs.fail(fmt::format("give a number of jobs from 1 to {}", kMostJobs));
                  return static_cast<int>(jobs.integer());
                });
}

std::unique_ptr<Runner> LaunchOptions::runner(const Context& context) const {
  Runner::Limits all = limits;
  all.quiet = context.quiet;
  if (code.empty()) return std::make_unique<Launcher>(context.world, all);
  if (names_device) {
    throw InputError(
        "--device is for our solver; with --code, the code file's command chooses the device");
  }
  if (context.world != nullptr) {
    throw InputError(
        "with --code, start mhdbench alone; put the launcher into the code file's command, as in "
        R"(["mpirun", "-n", "{ranks}", ...], and give --ranks)");
  }
  return std::make_unique<CodeRunner>(CodeFile::read(code), all);
}

void OutOption::declare(OptionList& options, const std::string& help) {
  options.text("--out", given, "DIR", help);
}

fs::path OutOption::folder(const std::string& name) const {
  return given.empty() ? fs::path("out") / safe_file_name(name) : given;
}

void ReferenceOption::declare(OptionList& options) {
  options.text("--reference", given, "DIR", "The folder with paper/, regression/ and suites/");
}

fs::path ReferenceOption::folder(const Context& context) const {
  if (given.empty()) return built_in_reference(context.reference_hint);
  if (fs::exists(given) && !fs::is_directory(given)) {
    throw InputError(
        fmt::format("--reference {} is a file; name the folder that holds paper/ and regression/",
                    given.string()));
  }
  return given;
}

std::vector<fs::path> ReferenceOption::suite_folders(const Context& context) const {
  std::vector folders{folder(context) / "suites"};
  if (!given.empty()) folders.push_back(built_in_reference(context.reference_hint) / "suites");
  return folders;
}

Reference ReferenceOption::paper_if_any(const Context& context) const {
  try {
    const bool own = fs::exists(folder(context) / "paper");
    return Reference::paper(own ? folder(context) : built_in_reference(context.reference_hint));
  } catch (const InputError& error) {
    notice(fmt::format("the tables lack the paper's values: {}", error.what()));
    return {};
  }
}

}  // namespace mhdbench
