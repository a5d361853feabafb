#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/system/process.hpp"

namespace mhdbench {

/// This process's variables, as NAME=VALUE.
std::vector<std::string> current_environment();

/// A program that cannot be trusted to end, or to take its children with it.
struct Supervised {
  /// Our own ranks, which the program is or starts. Each must call hold_lifeline().
  struct Ranks {
    std::string lifeline;
    int count;
  };

  std::vector<std::string> arguments;  ///< The first names the program.
  std::vector<std::string> environment = current_environment();
  std::filesystem::path directory = ".";
  /// Its standard output and error are appended to this file. Without one, they go to our standard
  /// error.
  std::filesystem::path log;
  double timeout = 0;  ///< In seconds; 0 for none.
  std::optional<Ranks> ranks;
  /// If it is given, a fork of this process calls it in place of the program, and exits with its
  /// result. That saves loading the libraries again.
  std::function<int()> body;
};

struct SupervisedEnd {
  ProcessEnd process;
  bool timed_out = false;  ///< Or its ranks waited in vain for one of them.
  double wall_seconds = 0;
  double processor_seconds = 0;
};

/// Runs it, without a shell. When it ends or times out, every process that descends from it is
/// killed. So they are when a stop is requested or this process is killed, except that our own
/// ranks are then asked for a checkpoint.
SupervisedEnd supervise(const Supervised& program);

}  // namespace mhdbench
