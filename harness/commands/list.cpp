#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/case_file/catalogue.hpp"
#include "harness/case_file/snapshot_case.hpp"
#include "harness/commands/commands.hpp"
#include "harness/commands/shared_options.hpp"
#include "solver/kernels/target.hpp"

namespace mhdbench {
namespace {

std::string allowed_values(const Parameter& parameter) {
  if (std::holds_alternative<bool>(parameter.fallback)) return "true, false";
  if (parameter.is_free_text()) return parameter.is_path ? "a path" : "any text";
  if (!parameter.choices.empty()) return fmt::format("{}", fmt::join(parameter.choices, ", "));
  return parameter.range.description();
}

void list_parameters(const Context& context, const CaseDefinition& definition) {
  const Configuration usual = configure(definition, find_scheme(definition.default_scheme()),
                                        grid_of(definition.default_cells, definition.proportions));
  Table table{.name = "parameters",
              .title = definition.name + ": " + definition.summary,
              .columns = {"parameter", "default", "allowed", "meaning"},
              .note = fmt::format(
                  "Change one with --set KEY=VALUE. Without --scheme and -n, a run uses {} on {}.",
                  usual.scheme->name, RunId(usual).grid_text())};
  if (definition.source) std::ignore = usual.make_case();  // It checks the formulas.
  const Parameters& defaults = usual.parameters;
  Json parameters = Json::array();
  for (const Parameter& parameter : definition.parameters) {
    const Value& value = defaults.value(parameter.name);
    const auto* number = std::get_if<double>(&value);
    const std::string& rule = parameter.rule.description;
    table.rows.push_back({parameter.name,
                          (number != nullptr ? fmt::format("{:.6g}", *number) : to_text(value)) +
                              (rule.empty() ? "" : " (" + rule + ")"),
                          allowed_values(parameter), parameter.summary});
    parameters.push(Json::object({{"name", parameter.name},
                                  {"default", value},
                                  {"rule", rule},
                                  {"allowed", allowed_values(parameter)},
                                  {"summary", parameter.summary}}));
  }
  context.show(
      {table},
      Json::object({{"format", 1}, {"case", definition.name}, {"parameters", parameters}}));
}

Json names_in(const Table& table) {
  Json names = Json::array();
  for (const Table::Row& row : table.rows) names.push(row.front().text);
  return names;
}

class ListCommand : public Command {
 public:
  void declare(OptionList& options) override {
    options.text("case", case_, "", "The case whose parameters to show");
    reference_.declare(options);
  }
  [[nodiscard]] ExitCode run(const Context& context) const override;

 private:
  std::string case_;
  ReferenceOption reference_;
};

ExitCode ListCommand::run(const Context& context) const {
  if (!case_.empty()) {
    list_parameters(context, read_case(Json::object({{"case", case_}})));
    return kDone;
  }
  Table case_table{.name = "cases", .title = "Cases", .columns = {"case", "summary"}};
  for (const CaseDefinition& definition : cases()) {
    case_table.rows.push_back({definition.name, definition.summary});
  }
  if (const CaseDefinition& unbound = unbound_snapshot_case();
      &read_case(Json::object({{"case", unbound.name}})) == &unbound)
    case_table.rows.push_back({unbound.name, unbound.summary});
  Table scheme_table{.name = "schemes",
                     .title = "Schemes",
                     .columns = {"scheme", "order", "paper's cfl", "safe cfl", "summary"}};
  for (const Scheme& scheme : schemes()) {
    const bool in_paper = !scheme.is_linear();
    scheme_table.rows.push_back({scheme.name, number_cell(scheme.order, "g"),
                                 in_paper ? number_cell(scheme.courant, ".2f") : "",
                                 number_cell(scheme.safe_courant, ".2f"), scheme.summary});
  }
  Table suite_table{.name = "suites", .title = "Suites", .columns = {"suite", "summary"}};
  for (const auto& file : json_files(reference_.folder(context) / "suites")) {
    // To read a whole suite would set up each of its cases, which can take many seconds.
    suite_table.rows.push_back(
        {file.stem().string(), Json::read(file).text_or_empty("description")});
  }
  context.show({case_table, scheme_table, suite_table},
               Json::object({{"format", 1},
                             {"cases", names_in(case_table)},
                             {"schemes", names_in(scheme_table)},
                             {"suites", names_in(suite_table)},
                             {"vector_targets", Json::array_of(vector_targets())}}),
               fmt::format("Vector targets here: {}", fmt::join(vector_targets(), ", ")));
  return kDone;
}

}  // namespace

NamedCommand list_command() {
  return {"list", "Show the cases, schemes and suites, or a case's parameters",
          std::make_unique<ListCommand>(), false};
}

}  // namespace mhdbench
