#pragma once

#include "harness/cli/command.hpp"

namespace mhdbench {

NamedCommand list_command();
NamedCommand run_command();
NamedCommand resume_command();
NamedCommand converge_command();
NamedCommand cost_command();
NamedCommand verify_command();
NamedCommand accept_command();
NamedCommand compare_command();
NamedCommand report_command();
NamedCommand export_command();
NamedCommand score_command();

/// Returns all commands, in the order in which the help lists them.
inline std::vector<NamedCommand> all_commands() {
  std::vector<NamedCommand> commands;
  for (const auto make :
       {list_command, run_command, resume_command, converge_command, cost_command, verify_command,
        accept_command, compare_command, report_command, export_command, score_command}) {
    commands.push_back(make());
  }
  return commands;
}

}  // namespace mhdbench
