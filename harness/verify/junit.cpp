#include "harness/verify/junit.hpp"

#include <fmt/format.h>

#include <fstream>
#include <regex>

#include "harness/verify/verdict.hpp"

namespace mhdbench {
namespace {

std::string junit_counts(const std::vector<Finding>& findings) {
  double seconds = 0;
  for (const Finding& finding : findings) seconds += finding.seconds;
  return fmt::format(R"(tests="{}" failures="{}" errors="0" time="{:.3f}")", findings.size(),
                     count(findings, Verdict::kFail), seconds);
}

std::string junit_body(const Finding& finding) {
  std::string body;
  if (finding.verdict == Verdict::kFail) {
    body = fmt::format("<failure message=\"{}\">{}</failure>", escape_markup(finding.label),
                       escape_markup(describe_failure(finding)));
  } else if (finding.verdict == Verdict::kNotRun) {
    body = fmt::format("<skipped message=\"{}\"/>", escape_markup(finding.cause));
  }
  std::string remarks = finding.advice.empty() ? "" : describe_failure(finding);
  if (finding.at_floor) remarks += "Met only the floor: " + finding.cause + ".\n";
  if (finding.reused) remarks += "Judged on a reused result.";
  return remarks.empty() ? body : body + "<system-out>" + escape_markup(remarks) + "</system-out>";
}

}  // namespace

/// Jenkins's schema allows `skipped` on a <testsuite>, and not on <testsuites>. GitLab keeps only
/// the first of the test cases that share a name, so later ones get a number.
std::string junit_xml(const std::string& suite, const std::vector<Finding>& findings) {
  std::string xml =
      fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"{}\" {}>\n",
                  escape_markup(suite), junit_counts(findings));
  for (std::size_t kind = 0; kind < kCheckKindNames.size(); ++kind) {
    const std::vector<Finding> some = of_kind(findings, static_cast<CheckKind>(kind));
    if (some.empty()) continue;
    xml += fmt::format("  <testsuite name=\"{}\" {} skipped=\"{}\">\n", kCheckKindNames[kind],
                       junit_counts(some), count(some, Verdict::kNotRun));
    std::map<std::string, int> uses;
    for (const Finding& finding : some) {
      std::string name = escape_markup(finding.id.name() + ": " + finding.label);
      if (const int use = ++uses[name]; use > 1) name += fmt::format(" (check {})", use);
      xml += fmt::format(
          "    <testcase classname=\"{}.{}\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
          kCheckKindNames[kind], escape_markup(finding.id.case_name), name, finding.seconds,
          junit_body(finding));
    }
    xml += "  </testsuite>\n";
  }
  return xml + "</testsuites>\n";
}

void require_junit_or_nothing(const std::filesystem::path& file) {
  std::error_code absent;
  if (!std::filesystem::is_regular_file(file, absent)) return;
  std::string start(1024, '\0');
  start.resize(
      std::ifstream(file, std::ios::binary).read(start.data(), std::ssize(start)).gcount());
  static const std::regex root(R"(^[^<{]{0,3}\s*(<[?!][^>]*>\s*)*<testsuites?[\s/>])");
  if (std::filesystem::is_empty(file, absent) || std::regex_search(start, root)) return;
  throw InputError(
      fmt::format("--junit would replace {}, which is not a JUnit file; name the file to write, as "
                  "in 'mhdbench verify SUITE --junit checks.xml'",
                  file.string()));
}

}  // namespace mhdbench
