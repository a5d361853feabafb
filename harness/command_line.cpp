#include "harness/command_line.hpp"

#include <algorithm>
#include <iostream>

#include "harness/case_file/shipped_cases.hpp"
#include "harness/cli/arguments.hpp"
#include "harness/commands/commands.hpp"
#include "harness/commands/shared_options.hpp"
#include "harness/output/messages.hpp"
#include "harness/run/ranks.hpp"
#include "harness/system/launch_environment.hpp"
#include "harness/system/signals.hpp"
#include "solver/kernels/target.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

void choose_vector_target() {
  if (const char* name = std::getenv(kVectorVariable); name != nullptr && *name != '\0') {
    use_vector_target(name);
  }
}

bool has_work_for_ranks(const std::vector<std::string>& arguments) {
  const auto asks_for_help = [](const std::string& word) {
    return word == "--help" || word == "-h";
  };
  if (arguments.size() < 2 || std::ranges::any_of(arguments, asks_for_help)) return false;
  return std::ranges::any_of(all_commands(), [&](const NamedCommand& command) {
    return command.uses_ranks && command.name == folded_name(arguments[1]);
  });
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
    const std::vector<NamedCommand> commands = all_commands();
    Context context{world, reference};
    const Command* command = parse_arguments(arguments, commands, context);
    if (command == nullptr) return kDone;
    choose_vector_target();
    const ExitCode code = command->run(context);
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
  survive_file_size_limit();
  register_shipped_cases();
  if (is_worker(arguments)) {
    choose_vector_target();
    return run_worker(arguments);
  }
  if (started_by_launcher() && !has_work_for_ranks(arguments)) {
    // A launcher lets each rank start MPI only once, and a script may need that for a later
    // command.
    if (launched_rank() != 0) return kDone;
    forget_launcher();
  }
  if (started_by_launcher()) {
    return lead_or_serve(
        [&](const Communicator& world) { return carry_out(arguments, &world, reference); });
  }
  return carry_out(arguments, nullptr, reference);
}

}  // namespace mhdbench
