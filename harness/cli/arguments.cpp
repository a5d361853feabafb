#include "harness/cli/arguments.hpp"

#include <fmt/format.h>

#include <CLI/CLI.hpp>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/system/build_info.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

using Form = OptionList::Option::Form;

void describe_option(CLI::App& app, const OptionList::Option& option) {
  if (option.form == Form::kFlag) {
    app.add_flag(option.name, option.help);
    return;
  }
  // An empty value usually comes from an unset shell variable, so it must not mean the default.
  const auto not_empty = [](const std::string& value) {
    return value.empty() ? "the value is empty" : "";
  };
  CLI::Option* added = app.add_option(option.name, CLI::callback_t{}, option.help);
  added->type_name(option.kind)->check(not_empty)->required(option.form == Form::kRequired);
  if (option.form == Form::kRepeated) added->take_all();
}

const OptionList::Option* option_called(const OptionList& options, const std::string& word) {
  const auto found = std::ranges::find_if(options.all(), [&](const OptionList::Option& option) {
    return word.starts_with('-') &&
           std::ranges::count(split(option.name, ','), word.substr(0, word.find('='))) > 0;
  });
  return found != options.all().end() ? &*found : nullptr;
}

/// Rejoins a list that the shell has split at spaces, such as "32, 48". Throws InputError if an
/// option lacks its value and would take the next option for it.
std::vector<std::string> tidied(const std::vector<std::string>& words, const OptionList& options) {
  std::vector<std::string> tidy;
  for (auto word = words.begin(); word != words.end();) {
    const OptionList::Option* option = option_called(options, *word);
    tidy.push_back(*word++);
    if (option == nullptr || option->form == Form::kFlag || word == words.end()) continue;
    if (tidy.back().find('=') == std::string::npos) {
      if (option_called(options, *word) != nullptr) {
        throw InputError(
            fmt::format("{0} lacks its value, since {1} is an option; write {0} {2} {1}",
                        tidy.back(), *word, option->kind));
      }
      tidy.push_back(*word++);
    }
    while (option->kind == "LIST" && word != words.end() && !word->starts_with('-') &&
           (tidy.back().ends_with(',') || word->starts_with(','))) {
      tidy.back() += *word++;
    }
  }
  return tidy;
}

/// Returns the message for a parse error. For an unknown option, it suggests the nearest known one.
std::string complaint_about(const CLI::ParseError& error, const CLI::App* command) {
  if (command == nullptr) return fmt::format("{}; see 'mhdbench --help'", error.what());
  std::vector<std::string> known;
  for (const CLI::Option* option : command->get_options()) {
    for (const std::string& name : option->get_lnames()) known.push_back("--" + name);
  }
  for (const std::string& word : command->remaining()) {
    try {
      if (word.starts_with("--")) find_name(known, word.substr(0, word.find('=')), "option");
    } catch (const InputError& unknown) {
      return unknown.what();
    }
  }
  return fmt::format("{}; see 'mhdbench {} --help'", error.what(), command->get_name());
}

/// Stores every option that is valid. If `complaint` is empty, it receives the first error.
void store_options(const CLI::App& app, const OptionList& options, std::string& complaint) {
  for (const OptionList::Option& option : options.all()) {
    const std::string name = option.name.substr(option.name.find(',') + 1);
    for (const std::string& given : app.get_option(name)->results()) {
      try {
        if (option.form != Form::kFlag || parse_flag(given)) option.store(given);
      } catch (const InputError& error) {
        if (complaint.empty()) complaint = error.what();
      }
    }
  }
}

}  // namespace

const Command* parse_arguments(const std::vector<std::string>& arguments,
                               const std::vector<NamedCommand>& commands, Context& context) {
  CLI::App app{"Verification suite and benchmark for high-order magnetohydrodynamics", "mhdbench"};
  app.set_version_flag("--version",
                       fmt::format("mhdbench {} ({})", build_info::version, build_info::commit));
  app.footer(
      "Exit codes: 0 done, 1 a check failed, 2 bad input, 3 a run failed, 4 stopped with a "
      "checkpoint.");
  app.require_subcommand(1);
  std::map<std::string, OptionList> options;
  for (const auto& [name, summary, command, uses_ranks] : commands) {
    OptionList& list = options[name];
    list.flag("--json", context.json, "Print one JSON document and nothing else");
    list.flag("-q,--quiet", context.quiet, "Show no progress");
    command->declare(list);
    CLI::App& subcommand = *app.add_subcommand(name, summary);
    for (const OptionList::Option& option : list.all()) describe_option(subcommand, option);
  }

  if (arguments.size() < 2) throw InputError("name a command.\n" + app.help());
  std::vector<std::string> words(arguments.begin() + 1, arguments.end());
  if (!words[0].starts_with('-'))
    words = tidied(words, options.at(find_named(commands, words[0], "command").name));
  const auto chosen = [&] {
    return app.get_subcommands().empty() ? nullptr : app.get_subcommands().front();
  };
  std::string complaint;
  try {
    app.parse(std::vector(words.rbegin(), words.rend()));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return nullptr;
  } catch (const CLI::ParseError& error) {
    complaint = complaint_about(error, chosen());
  }
  if (chosen() == nullptr) throw InputError(complaint);
  const NamedCommand& named = find_named(commands, chosen()->get_name(), "command");
  store_options(*chosen(), options.at(named.name), complaint);
  named.command->prepare();
  if (!complaint.empty()) throw InputError(complaint);
  return named.command.get();
}

}  // namespace mhdbench
