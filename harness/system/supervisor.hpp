#pragma once

#include <filesystem>
#include <functional>
#include <optional>

#include "harness/system/process.hpp"

namespace mhdbench {

/// This process's environment variables, as NAME=VALUE.
std::vector<std::string> current_environment();

/// A program to run under supervision, since it may hang or leave child processes behind.
struct Supervised {
  /// Given if the program is one of our ranks, or starts them. Each rank must pass the socket's
  /// name to connect_to_supervisor().
  struct Ranks {
    std::string socket_name;
    int count;
  };

  std::vector<std::string> arguments;  ///< The first names the program.
  std::vector<std::string> environment = current_environment();
  std::filesystem::path directory = ".";
  /// The program's standard output and error are appended to this file. If it is empty, they go to
  /// our standard error.
  std::filesystem::path log;
  double timeout = 0;  ///< In seconds; 0 for none.
  std::optional<Ranks> ranks;
  /// If `body` is given, a fork of this process calls it in place of the program, and exits with
  /// its result. That saves loading the libraries again.
  std::function<int()> body;
};

struct SupervisedEnd {
  ProcessEnd process;
  bool timed_out = false;  ///< Also set if a rank died or never started, and the others hung.
  double wall_seconds = 0;
  double processor_seconds = 0;
};

/// Runs the program, without a shell. When it ends or times out, all its descendants are killed.
/// They are also killed when a stop is requested or this process is killed, except that our own
/// ranks are then asked to write a checkpoint and stop.
SupervisedEnd supervise(const Supervised& program);

}  // namespace mhdbench
