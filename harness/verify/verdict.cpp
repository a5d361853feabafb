#include "harness/verify/verdict.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/input/settings.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

constexpr std::int64_t kVerdictFormat = 1;
constexpr std::array<std::string_view, 3> kVerdictKeys{"pass", "fail", "not_run"};

std::size_t index_of(Verdict verdict) { return static_cast<std::size_t>(verdict); }

Json or_null(const std::optional<double>& number) { return number ? Json(*number) : Json(); }

std::string or_none(const std::string& text) { return text.empty() ? "none" : text; }

std::vector<Finding> of_kind(std::vector<Finding> findings, CheckKind kind) {
  std::erase_if(findings, [&](const Finding& finding) { return finding.kind != kind; });
  return findings;
}

}  // namespace

bool passed(const std::vector<Finding>& findings) {
  return count(findings, Verdict::kPass) > 0 && count(findings, Verdict::kFail) == 0;
}

std::string verdict_line(const std::string& suite, const std::vector<Finding>& findings) {
  const auto reused = std::ranges::count(findings, true, &Finding::reused);
  return fmt::format("{}: suite {}, {} checks passed, {} failed, {} not run{}",
                     passed(findings) ? "PASS" : "FAIL", suite, count(findings, Verdict::kPass),
                     count(findings, Verdict::kFail), count(findings, Verdict::kNotRun),
                     reused > 0 ? fmt::format(" ({} on reused results)", reused) : "");
}

Table summary_table(const std::vector<Finding>& findings) {
  std::map<std::pair<CheckKind, std::string>, std::array<double, 3>> counts;
  for (const Finding& finding : findings) {
    ++counts[{finding.kind, finding.id.case_name}][index_of(finding.verdict)];
  }
  Table table{.name = "checks",
              .title = "Checks",
              .columns = {"kind", "case", "passed", "failed", "not run", "verdict"}};
  for (const auto& [key, tally] : counts) {
    const Verdict unfailed = tally[0] > 0 ? Verdict::kPass : Verdict::kNotRun;
    table.rows.push_back(
        {name_of(key.first), key.second, number_cell(tally[0], "g"), number_cell(tally[1], "g"),
         number_cell(tally[2], "g"),
         std::string(kVerdictNames[index_of(tally[1] > 0 ? Verdict::kFail : unfailed)])});
  }
  return table;
}

Table findings_table(const std::vector<Finding>& findings, CheckKind kind) {
  Table table{.name = "checks-" + name_of(kind),
              .title = "Checks of kind " + name_of(kind),
              .columns = {"run", "quantity", "verdict", "measured", "expected", "deviation",
                          "tolerance", "remark"},
              .keys = 2};
  for (const Finding& finding : of_kind(findings, kind)) {
    table.rows.push_back({finding.id.name(), finding.label,
                          std::string(kVerdictNames[index_of(finding.verdict)]),
                          number_cell(finding.measured, ".6g"), finding.expectation,
                          number_cell(finding.deviation(), "+.2g"), finding.tolerance,
                          finding.cause.empty() && finding.reused ? "reused" : finding.cause});
  }
  table.drop_empty_columns();
  return table;
}

std::string reasons_not_run(const std::vector<Finding>& findings) {
  std::map<std::string, int> counts;
  for (const Finding& finding : findings) {
    if (finding.verdict == Verdict::kNotRun) ++counts[finding.cause];
  }
  std::string text;
  for (const auto& [cause, number] : counts) text += fmt::format("{} not run: {}\n", number, cause);
  return text.empty() ? text : text + "\n";
}

std::string describe_failure(const Finding& finding) {
  return fmt::format(
      "FAIL [{}] {}: {}\n{}  expected   {}\n  measured   {}\n  deviation  {}\n  tolerance  {}\n  "
      "repeat     {}\n",
      name_of(finding.kind), finding.id.name(), finding.label,
      finding.cause.empty() ? "" : "  cause      " + finding.cause + "\n",
      or_none(finding.expectation), or_none(number_cell(finding.measured, ".12g").text),
      or_none(number_cell(finding.deviation(), "+.3g").text), or_none(finding.tolerance),
      finding.command);
}

std::string junit_xml(const std::string& suite, const std::vector<Finding>& findings) {
  const auto counts = [](const std::vector<Finding>& some) {
    double seconds = 0;
    for (const Finding& finding : some) seconds += finding.seconds;
    return fmt::format(R"(tests="{}" failures="{}" errors="0" skipped="{}" time="{:.3f}")",
                       some.size(), count(some, Verdict::kFail), count(some, Verdict::kNotRun),
                       seconds);
  };
  std::string xml =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {}>\n",
                  escape_markup(suite), counts(findings));
  for (std::size_t kind = 0; kind < kCheckKindNames.size(); ++kind) {
    const std::vector<Finding> some = of_kind(findings, static_cast<CheckKind>(kind));
    if (some.empty()) continue;
    xml += fmt::format("  <testsuite name=\"{}\" {}>\n", kCheckKindNames[kind], counts(some));
    for (const Finding& finding : some) {
      std::string body;
      if (finding.verdict == Verdict::kFail) {
        body = fmt::format("<failure message=\"{}\">{}</failure>", escape_markup(finding.label),
                           escape_markup(describe_failure(finding)));
      } else if (finding.verdict == Verdict::kNotRun) {
        body = fmt::format("<skipped message=\"{}\"/>", escape_markup(finding.cause));
      }
      if (finding.reused) body += "<system-out>Judged on a reused result.</system-out>";
      xml += fmt::format(
          "    <testcase classname=\"{}.{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
          kCheckKindNames[kind], escape_markup(finding.id.case_name),
          escape_markup(finding.id.name() + ": " + finding.label), finding.seconds, body);
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

Json verdict_json(const std::string& suite, const std::vector<Finding>& findings) {
  Json checks = Json::array();
  for (const Finding& finding : findings) {
    checks.push(Json::object({{"kind", name_of(finding.kind)},
                              {"case", finding.id.case_name},
                              {"scheme", finding.id.scheme},
                              {"n", Json::array_of(finding.id.cells)},
                              {"set", settings_json(finding.id.changes)},
                              {"quantity", finding.label},
                              {"verdict", std::string(kVerdictKeys[index_of(finding.verdict)])},
                              {"measured", or_null(finding.measured)},
                              {"expected", or_null(finding.expected)},
                              {"deviation", or_null(finding.deviation())},
                              {"expectation", finding.expectation},
                              {"tolerance", finding.tolerance},
                              {"cause", finding.cause},
                              {"reused", finding.reused},
                              {"command", finding.command}}));
  }
  return Json::object({{"format", kVerdictFormat},
                       {"suite", suite},
                       {"verdict", passed(findings) ? "pass" : "fail"},
                       {"passed", count(findings, Verdict::kPass)},
                       {"failed", count(findings, Verdict::kFail)},
                       {"not_run", count(findings, Verdict::kNotRun)},
                       {"checks", checks}});
}

std::vector<Finding> read_findings(const Json& verdict) {
  verdict.check_format(kVerdictFormat);
  std::vector<Finding> findings;
  for (const Json& check : verdict["checks"].list()) {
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
    findings.push_back(finding);
  }
  return findings;
}

}  // namespace mhdbench
