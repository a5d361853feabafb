#pragma once

#include <memory>

#include "harness/cli/options.hpp"
#include "harness/exit_code.hpp"
#include "harness/output/table.hpp"
#include "solver/parallel/communicator.hpp"

namespace mhdbench {

/// What every command is given besides its own options.
struct Context {
  const Communicator* world = nullptr;  ///< Null unless an MPI launcher started the program.
  std::filesystem::path reference_hint;
  bool json = false;
  bool quiet = false;

  /// Prints the tables and then `closing`. With --json, prints only `document`, with the tables
  /// added.
  void show(const std::vector<Table>& tables, Json document, const std::string& closing = {}) const;
};

/// One command with its options, which are its members.
class Command {
 public:
  Command() = default;
  Command(const Command&) = delete;
  Command& operator=(const Command&) = delete;
  virtual ~Command() = default;

  virtual void declare(OptionList& options) = 0;
  /// Called before run(), and even if some options are bad. The valid options are set by then.
  virtual void prepare() const {}
  [[nodiscard]] virtual ExitCode run(const Context& context) const = 0;
};

struct NamedCommand {
  std::string name;
  std::string summary;
  std::unique_ptr<Command> command;
  bool uses_ranks = true;  ///< Whether it has work for the ranks that a launcher starts.
};

}  // namespace mhdbench
