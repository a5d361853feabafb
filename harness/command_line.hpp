#pragma once

#include <filesystem>

namespace mhdbench {

/// Runs the whole mhdbench program, and returns its exit code. A program of your own may call it
/// after register_case(). `reference` names the reference folder, in case the program cannot find
/// it.
int command_line(int argc, char** argv, const std::filesystem::path& reference = {});

}  // namespace mhdbench
