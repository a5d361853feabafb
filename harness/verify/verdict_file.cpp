#include "harness/verify/verdict_file.hpp"

#include <set>

#include "harness/config/settings.hpp"
#include "harness/output/quoting.hpp"
#include "harness/verify/verdict.hpp"
#include "solver/io/durable.hpp"
#include "solver/support/digest.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t kVerdictFormat = 1;
constexpr std::array<std::string_view, 3> kVerdictKeys{"pass", "fail", "not_run"};

Json or_null(const std::optional<double>& number) { return number ? Json(*number) : Json(); }

std::vector<std::string> texts_in(const Json& object, std::string_view key) {
  std::vector<std::string> texts;
  if (object.find(key) == nullptr) return texts;
  for (const Json& item : object[key].list()) texts.push_back(item.text());
  return texts;
}

Json finding_json(const Finding& finding) {
  Json check = Json::object(
      {{"kind", name_of(finding.kind)},
       {"case", finding.id.case_name},
       {"scheme", finding.id.scheme},
       {"n", Json::array_of(finding.id.cells)},
       {"set", settings_json(finding.id.changes)},
       {"quantity", finding.label},
       {"verdict", std::string(kVerdictKeys[static_cast<std::size_t>(finding.verdict)])},
       {"measured", or_null(finding.measured)},
       {"expected", or_null(finding.expected)},
       {"deviation", or_null(finding.deviation())},
       {"expectation", finding.expectation},
       {"tolerance", finding.tolerance},
       {"cause", finding.cause},
       {"reused", finding.reused},
       {"command", finding.command},
       {"topic", finding.topic}});
  if (!finding.traits.empty()) check.set("traits", Json::array_of(finding.traits));
  if (finding.at_floor) check.set("at_floor", true);
  if (finding.excused) check.set("expected_failure", true);
  if (!finding.advice.empty()) check.set("advice", finding.advice);
  if (const auto& error = finding.largest_error) {
    Json place = Json::object({{"variable", error->variable}, {"value", error->value}});
    for (const auto& [axis, position] : error->position) place.set({name_of(axis)}, position);
    check.set("largest_error", place);
  }
  return check;
}

Finding read_finding(const Json& check) {
  const auto number = [&](std::string_view key) {
    return check[key].is_null() ? std::nullopt : std::optional(check[key].real());
  };
  const auto choice = [&](std::string_view key, const auto& names) {
    return check.blame(
        [&] { return find_name({names.begin(), names.end()}, check[key].text(), key); });
  };
  Finding finding{.kind = static_cast<CheckKind>(choice("kind", kCheckKindNames)),
                  .label = check["quantity"].text(),
                  .verdict = static_cast<Verdict>(choice("verdict", kVerdictKeys)),
                  .measured = number("measured"),
                  .expected = number("expected"),
                  .expectation = check["expectation"].text(),
                  .tolerance = check["tolerance"].text(),
                  .cause = check["cause"].text(),
                  .reused = check["reused"].flag(),
                  .command = check["command"].text()};
  finding.id.case_name = check["case"].text();
  finding.id.scheme = check["scheme"].text();
  finding.id.cells = read_cells(check["n"]);
  for (const std::string& name : check["set"].keys()) {
    finding.id.changes.push_back({name, check["set"][name].value()});
  }
  finding.topic = check.find("topic") != nullptr ? check["topic"].text() : finding.label;
  finding.traits = texts_in(check, "traits");
  finding.at_floor = check.find("at_floor") != nullptr && check["at_floor"].flag();
  finding.excused = check.find("expected_failure") != nullptr && check["expected_failure"].flag();
  finding.advice = check.text_or_empty("advice");
  if (const Json* place = check.find("largest_error"))
    finding.largest_error = {(*place)["variable"].text(), (*place)["value"].real()};
  return finding;
}

/// The digest tells apart names that differ only in characters which a file name cannot hold.
std::string own_file_name(const VerdictFile& verdict) {
  constexpr std::size_t kDigits = 6;
  const std::string name = verdict.suite + "-" + verdict.code();
  return safe_file_name(name) + "-" + digest_of(name).substr(0, kDigits) + ".json";
}

}  // namespace

VerdictFile VerdictFile::read(const fs::path& file) {
  const Json json = Json::read(file, Author::kProgram);
  json.check_format(kVerdictFormat);
  const fs::path folder = file.parent_path();
  VerdictFile verdict{json["suite"].text(),
                      json.text_or_empty("code_file"),
                      json.text_or_empty("build"),
                      texts_in(json, "diagnosis"),
                      {},
                      file.filename() == kVerdictFile ? folder : folder.parent_path()};
  for (const Json& check : json["checks"].list()) verdict.findings.push_back(read_finding(check));
  return verdict;
}

std::vector<VerdictFile> VerdictFile::read_all(const std::vector<fs::path>& files) {
  std::vector<VerdictFile> verdicts;
  for (const fs::path& latest : files) {
    const fs::path folder = latest.parent_path();
    std::vector<fs::path> paths = json_files(folder / kVerdictsFolder);
    if (fs::exists(latest)) paths.insert(paths.begin(), latest);
    std::set<std::string> seen;
    for (const fs::path& path : paths) {
      if (seen.contains(path.filename())) continue;
      verdicts.push_back(read(path));
      seen.insert(own_file_name(verdicts.back()));
    }
  }
  return verdicts;
}

void VerdictFile::retract(const fs::path& folder, const std::string& suite,
                          const std::string& code_file) {
  std::error_code absent;
  fs::remove(folder / kVerdictFile, absent);
  for (const fs::path& file : json_files(folder / kVerdictsFolder)) {
    try {
      const Json json = Json::read(file, Author::kProgram);
      if (folded_name(json["suite"].text()) == folded_name(suite) &&
          json["code_file"].text() == code_file)
        fs::remove(file, absent);
    } catch (const InputError&) {
      continue;  // The file is not one of our verdicts.
    }
  }
}

std::string VerdictFile::code() const {
  return code_of_scheme(findings.empty() ? "" : findings.front().id.scheme);
}

Json VerdictFile::json() const {
  Json checks = Json::array();
  for (const Finding& finding : findings) checks.push(finding_json(finding));
  return Json::object({{"format", kVerdictFormat},
                       {"diagnosis", Json::array_of(diagnosis)},
                       {"suite", suite},
                       {"code", code()},
                       {"code_file", code_file},
                       {"build", build},
                       {"verdict", passed(findings) ? "pass" : "fail"},
                       {"passed", count(findings, Verdict::kPass)},
                       {"failed", count(findings, Verdict::kFail)},
                       {"not_run", count(findings, Verdict::kNotRun)},
                       {"checks", checks}});
}

void VerdictFile::write() const {
  const std::string text = json().dump();
  clear_abandoned_writes(folder / kVerdictsFolder);
  write_file(folder / kVerdictsFolder / own_file_name(*this), text);
  write_file(folder / kVerdictFile, text);
}

}  // namespace mhdbench
