#include "harness/verify/suite.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "harness/input/settings.hpp"
#include "harness/verify/reference.hpp"
#include "solver/names.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t kSuiteFormat = 1;

void read_expectation(const Json& json, Check& check) {
  const auto number = [&](std::string_view key) {
    const Json* member = json.find(key);
    return member != nullptr ? std::optional(member->real()) : std::nullopt;
  };
  check.value = number("value");
  check.min = number("min");
  check.max = number("max");
  check.shortfall = number("shortfall");
  const Tolerance fallback = check.kind == CheckKind::kRegression ? kRoundOff : Tolerance{};
  check.tolerance = {number("relative").value_or(fallback.relative),
                     number("absolute").value_or(fallback.absolute)};

  const bool bounded = check.min || check.max || check.shortfall;
  const bool tolerant = number("relative") || number("absolute");
  if (check.tolerance.relative < 0 || check.tolerance.absolute < 0) {
    json.fail("a tolerance must not be negative");
  }
  if (check.kind == CheckKind::kPaper || check.kind == CheckKind::kRegression) {
    if (bounded || check.value) {
      json.fail(
          "this kind of check takes its value from a reference; give only 'relative' or "
          "'absolute'");
    }
    if (check.kind == CheckKind::kPaper && !tolerant) {
      json.fail("a paper check needs a tolerance: 'relative' or 'absolute'");
    }
  } else if (bounded == check.value.has_value() || bounded == tolerant) {
    json.fail(
        "give either 'value' with 'relative' or 'absolute', or bounds: 'min', 'max' or "
        "'shortfall'");
  }
  if (check.shortfall && (check.quantity != Check::Quantity::kOrder || check.min)) {
    json.fail("'shortfall' belongs to an 'order' check, in place of 'min'");
  }
}

/// One entry may name several metrics.
std::vector<Check> read_checks(const Json& json) {
  json.allow_only({"kind", "metric", "order", "ratio_to", "value", "relative", "absolute", "min",
                   "max", "shortfall", "why"});
  const Json& kind = json["kind"];
  Check check{.kind = static_cast<CheckKind>(kind.blame([&] {
                return find_name({kCheckKindNames.begin(), kCheckKindNames.end()}, kind.text(),
                                 "kind of check");
              }))};
  const Json* order = json.find("order");
  const Json* baseline = json.find("ratio_to");
  if (order != nullptr && (baseline != nullptr || json.find("metric") != nullptr)) {
    json.fail("an 'order' check takes neither 'metric' nor 'ratio_to'");
  }
  if (order != nullptr) check.quantity = Check::Quantity::kOrder;
  if (baseline != nullptr) {
    check.quantity = Check::Quantity::kRatio;
    check.baseline = read_schemes(*baseline).front();
  }
  if (check.kind == CheckKind::kTiming && baseline == nullptr) {
    json.fail("times are checked only as ratios; add 'ratio_to'");
  }
  if (check.kind == CheckKind::kRegression && check.quantity != Check::Quantity::kValue) {
    json.fail("a regression check takes a plain 'metric'");
  }
  read_expectation(json, check);

  std::vector<Check> checks;
  for (const Json& metric : (order != nullptr ? *order : json["metric"]).list()) {
    checks.push_back(check);
    checks.back().metric = folded_name(metric.text());
  }
  if (checks.empty()) json.fail("the list of metrics is empty");
  return checks;
}

Group read_group(const Json& json, const std::string& suite, bool built_in) {
  json.allow_only({"case", "scheme", "n", "set", "checks", "why"});
  const CaseDefinition& definition = read_case(json["case"], built_in);
  const Json* set = json.find("set");
  const std::vector<Setting> settings =
      set != nullptr ? read_settings(definition, *set) : std::vector<Setting>{};
  const std::vector<const Scheme*> schemes = read_schemes(json["scheme"]);
  const std::vector<Index3> sizes = read_sizes(json["n"]);
  Group group{.suite = suite};
  for (const Scheme* scheme : schemes) {
    for (const Index3& cells : sizes) {
      group.runs.push_back(
          json.blame([&] { return configure(definition, *scheme, cells, settings); }));
    }
  }
  for (const Json& entry : json["checks"].list()) {
    for (const Check& check : read_checks(entry)) {
      if (check.quantity == Check::Quantity::kOrder && sizes.size() < 2) {
        entry.fail("an order needs at least two sizes in 'n'");
      }
      if (check.baseline != nullptr &&
          (schemes.size() < 2 || std::ranges::count(schemes, check.baseline) == 0)) {
        entry.fail("'scheme' must list the scheme of 'ratio_to', and another");
      }
      group.checks.push_back(check);
    }
  }
  if (group.checks.empty()) {
    json["checks"].fail("runs without a check would pass whatever they give; add one");
  }
  return group;
}

fs::path locate(const std::string& name, const std::vector<fs::path>& folders,
                const fs::path& beside) {
  fs::path path = beside / name;
  if (path.has_extension() || fs::path(name).has_parent_path()) return path;
  std::vector<fs::path> files;
  std::vector<std::string> names;
  for (const fs::path& folder : folders) {
    for (const fs::path& file : json_files(folder)) {
      if (std::ranges::count(names, file.stem().string()) > 0) continue;
      files.push_back(file);
      names.push_back(file.stem().string());
    }
  }
  if (names.empty()) throw InputError(fmt::format("{} holds no suite", folders.front().string()));
  if (std::ranges::count(names, name) == 0 && fs::is_regular_file(path)) return path;
  return files[find_name(names, name, "suite")];
}

void read_into(Suite& suite, const fs::path& file, const std::vector<fs::path>& folders,
               std::vector<fs::path>& seen) {
  const Json json = Json::read(file);
  json.allow_only({"format", "description", "built_in_cases", "include", "runs"});
  json.check_format(kSuiteFormat);
  seen.push_back(fs::weakly_canonical(file));
  if (const Json* description = json.find("description");
      description != nullptr && seen.size() == 1) {
    suite.description = description->text();
  }
  if (const Json* included = json.find("include")) {
    for (const Json& name : included->list()) {
      const fs::path other =
          name.blame([&] { return locate(name.text(), folders, file.parent_path()); });
      if (std::ranges::count(seen, fs::weakly_canonical(other)) == 0) {
        read_into(suite, other, folders, seen);
      }
    }
  }
  if (const Json* runs = json.find("runs")) {
    for (const Json& group : runs->list()) {
      suite.groups.push_back(read_group(group, file.stem().string(), names_built_in_cases(json)));
    }
  }
  if (suite.groups.empty()) json.fail("the suite has no runs, so it could check nothing");
}

}  // namespace

bool Group::has(CheckKind kind) const { return std::ranges::count(checks, kind, &Check::kind) > 0; }

Suite Suite::read(const std::string& name, const std::vector<fs::path>& folders) {
  const fs::path file = locate(name, folders, {});
  Suite suite{.name = file.stem().string()};
  std::vector<fs::path> seen;
  read_into(suite, file, folders, seen);
  return suite;
}

}  // namespace mhdbench
