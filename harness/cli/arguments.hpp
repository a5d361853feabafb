#pragma once

#include "harness/cli/command.hpp"

namespace mhdbench {

/// Stores the arguments in the options of the command that they name, prepares that command, and
/// returns it. Returns null if they asked for help or the version, which have then been printed.
/// Throws InputError.
const Command* parse_arguments(const std::vector<std::string>& arguments,
                               const std::vector<NamedCommand>& commands, Context& context);

}  // namespace mhdbench
