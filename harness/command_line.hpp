#pragma once

#include <filesystem>

namespace mhdbench {

/// The whole mhdbench program; returns its exit code. A program of your own may call it after
/// register_case(). `reference` names the reference folder, should the program not find it.
int command_line(int argc, char** argv, const std::filesystem::path& reference = {});

}  // namespace mhdbench
