#pragma once

#include "harness/commands/selection.hpp"

/// What `verify --dry-run` shows.
namespace mhdbench {

/// Lists our runs, each with its estimated time and memory.
void show_plan(const Context& context, const Selection& selection);

/// Lists another code's runs and their grids. Their times cannot be estimated.
void show_plan_of_code(const Context& context, const Selection& selection);

}  // namespace mhdbench
