#pragma once

#include "harness/system/process.hpp"

namespace mhdbench {

/// A program that is not ours, and cannot be trusted to end or to take its children with it.
struct Supervised {
  std::vector<std::string> arguments;  ///< The first is the program's path.
  std::vector<std::string> environment;
  std::filesystem::path directory;
  std::filesystem::path log;  ///< Receives its standard output and error.
  double timeout = 0;         ///< In seconds; 0 for none.
};

struct SupervisedEnd {
  ProcessEnd process;
  bool timed_out = false;
  double wall_seconds = 0;
  double processor_seconds = 0;
};

/// Runs it, without a shell. When it ends or times out, when a stop is requested, and even if this
/// process is killed, every process that descends from it is killed too.
SupervisedEnd supervise(const Supervised& program);

/// This process's variables, as NAME=VALUE.
std::vector<std::string> current_environment();

}  // namespace mhdbench
