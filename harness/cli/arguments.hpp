#pragma once

#include <optional>

#include "harness/commands/commands.hpp"

namespace mhdbench {

struct Invocation {
  ExitCode (*command)(const Context&) = nullptr;
  Options options;
};

/// Nothing if the arguments asked for help or the version, which have then been printed.
/// Throws InputError.
std::optional<Invocation> parse_arguments(const std::vector<std::string>& arguments);

}  // namespace mhdbench
