#pragma once

#include <optional>

#include "harness/commands/commands.hpp"

namespace mhdbench {

struct Invocation {
  ExitCode (*command)(const Context&) = nullptr;
  Options options;
  /// What is wrong with the arguments. The options then hold what could be read.
  std::string complaint;
};

/// Nothing if the arguments asked for help or the version, which have then been printed.
/// Throws InputError if they name no command.
std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments);

}  // namespace mhdbench
