#include "harness/command_line.hpp"

#include <unistd.h>

#include <algorithm>
#include <iostream>

#include "harness/cli/arguments.hpp"
#include "harness/input/numbers.hpp"
#include "harness/output/messages.hpp"
#include "harness/run/ranks.hpp"
#include "harness/system/signals.hpp"
#include "solver/kernels/target.hpp"

namespace mhdbench {
namespace {

/// Workers inherit the choice of --vector through this variable.
constexpr const char* kVectorVariable = "MHDBENCH_VECTOR";

void choose_vector_target(const std::string& option) {
  if (!option.empty()) setenv(kVectorVariable, option.c_str(), 1);
  if (const char* name = std::getenv(kVectorVariable); name != nullptr && *name != '\0') {
    use_vector_target(name);
  }
}

Launcher make_launcher(const Options& options, const Communicator* world) {
  const Json ranks = option_value("--ranks", options.ranks.empty() ? "0" : options.ranks);
  constexpr std::int64_t kMostRanks = 1 << 24;
  if (!options.ranks.empty() && (ranks.integer() < 1 || ranks.integer() > kMostRanks)) {
    ranks.fail("give a positive number of ranks");
  }
  const Json limit = option_value("--max-wall", options.max_wall);
  const double seconds =
      options.max_wall.empty() ? 0 : limit.blame([&] { return parse_duration(limit.text()); });
  const ProgressStyle style =
      isatty(STDERR_FILENO) != 0 ? ProgressStyle::kBar : ProgressStyle::kLines;
  return {world, static_cast<int>(ranks.integer()), options.quiet ? ProgressStyle::kNone : style,
          seconds};
}

int carry_out(const std::vector<std::string>& arguments, const Communicator* world,
              const std::filesystem::path& reference) {
  const auto fail = [&](ExitCode code, const std::exception& error) {
    notice(error.what());
    if (std::ranges::count(arguments, "--json") > 0) {
      std::cout << Json::object({{"format", 1},
                                 {"error", error.what()},
                                 {"exit_code", static_cast<int>(code)}})
                       .dump()
                << std::flush;
    }
    return code;
  };
  try {
    const std::optional<Invocation> invocation = parse_arguments(arguments);
    if (!invocation) return kDone;
    if (invocation->command == verify_command) withdraw_verdict(invocation->options);
    if (!invocation->complaint.empty()) throw InputError(invocation->complaint);
    choose_vector_target(invocation->options.vector);
    const Launcher launcher = make_launcher(invocation->options, world);
    const ExitCode code = invocation->command({invocation->options, launcher, reference});
    if (!std::cout.flush()) throw RunError("cannot write to standard output");
    return code;
  } catch (const InputError& error) {
    return fail(kBadInput, error);
  } catch (const Stopped& error) {
    return fail(kStopped, error);
  } catch (const std::exception& error) {
    return fail(kRunFailed, error);
  }
}

}  // namespace

int command_line(int argc, char** argv, const std::filesystem::path& reference) {
  const std::vector<std::string> arguments(argv, argv + argc);
  if (is_worker(arguments)) {
    choose_vector_target({});
    return run_worker(arguments);
  }
  if (started_by_launcher()) {
    return lead_or_serve(
        [&](const Communicator& world) { return carry_out(arguments, &world, reference); });
  }
  watch_for_stop_signals();
  return carry_out(arguments, nullptr, reference);
}

}  // namespace mhdbench
