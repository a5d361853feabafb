#include "harness/verify/suite.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "harness/config/settings.hpp"
#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"
#include "harness/verify/reference.hpp"
#include "solver/support/names.hpp"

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
  check.excess = number("excess");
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
  check.floor = number("floor");
  if (check.floor && (check.quantity != Check::Quantity::kOrder || !bounded))
    json.fail("'floor' belongs to an 'order' check with 'shortfall' or 'min'");
  if (check.shortfall && check.quantity != Check::Quantity::kOrder)
    json.fail("'shortfall' belongs to an 'order' check");
  if (check.excess && (!check.shortfall || check.max)) {
    json.fail("'excess' belongs to an 'order' check with 'shortfall', in place of 'max'");
  }
}

/// Whether these are all names of our own schemes, and not those of the other code that is run.
bool names_only_ours(const Json& names, std::span<const Scheme> known) {
  const auto are_among = [&](std::span<const Scheme> some) {
    try {
      return !read_schemes(names, some).empty();
    } catch (const InputError&) {
      return false;
    }
  };
  return !are_among(known) && are_among(schemes());
}

/// One entry may name several metrics.
std::vector<Check> read_checks(const Json& json, std::span<const Scheme> known) {
  json.allow_only({"kind", "metric", "order", "ratio_to", "value", "relative", "absolute", "min",
                   "max", "shortfall", "excess", "floor", "optional", "advice", "why"});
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
    if (names_only_ours(*baseline, known)) {
      check.quantity = Check::Quantity::kValue;
      check.obstacle = "it compares with one of our own schemes";
    } else {
      check.baseline = read_schemes(*baseline, known).front();
    }
  }
  if (check.kind == CheckKind::kPaper && is_foreign(known.front().name)) {
    check.obstacle = "the paper's values are those of its own schemes";
  }
  if (const Json* optional = json.find("optional")) {
    if (check.kind != CheckKind::kRegression)
      optional->fail("only a regression check can be optional");
    check.optional = optional->flag();
  }
  if (const Json* advice = json.find("advice")) {
    if (check.kind == CheckKind::kRegression) advice->fail("a regression check cannot advise");
    if (trimmed(advice->text()).empty()) advice->fail("say what a miss means, and what may help");
    check.advice = advice->text();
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

/// An object names grids by order. A scheme takes those of the highest order that it reaches, or
/// else of the lowest. An empty list leaves the schemes of that order out.
std::vector<Index3> sizes_for(const Json& sizes, int order, const Index3& proportions) {
  if (!sizes.is_object()) return read_sizes(sizes, proportions);
  std::map<std::int64_t, std::vector<Index3>> by_order;
  for (const std::string& key : sizes.keys()) {
    by_order[sizes[key].blame([&] { return parse_integer(key); })] =
        sizes[key].list().empty() ? std::vector<Index3>{} : read_sizes(sizes[key], proportions);
  }
  if (by_order.empty()) sizes.fail(R"(name grids by order, like {"2": [32, 64], "4": [16, 24]})");
  const auto beyond = by_order.upper_bound(order);
  return (beyond == by_order.begin() ? beyond : std::prev(beyond))->second;
}

Group read_group(const Json& json, const Json& set, const CaseDefinition& definition,
                 std::span<const Scheme> known) {
  const std::vector<Setting> settings = read_settings(definition, set);
  const Json* names = json.find("scheme");
  Group group{.needs_shocks = json.find("needs_shocks") != nullptr && json["needs_shocks"].flag()};
  if (const Json* target = json.find("target")) {
    if (!(target->real() > 0)) target->fail("the target is an error; give a positive number");
    group.target = target->real();
  }
  std::vector<const Scheme*> schemes;
  if (names != nullptr && !names_only_ours(*names, known)) {
    schemes = read_schemes(*names, known);
  } else {
    for (const Scheme& scheme : known) {
      // Whether another code takes shocks is for its file to say.
      if (!(definition.has_shocks || group.needs_shocks) || scheme.captures_shocks ||
          is_foreign(scheme.name))
        schemes.push_back(&scheme);
    }
  }
  bool has_pairs = true;
  for (const Scheme* scheme : schemes) {
    const std::vector<Index3> sizes = sizes_for(json["n"], scheme->order, definition.proportions);
    has_pairs = has_pairs && sizes.size() != 1;
    for (const Index3& cells : sizes) {
      (scheme->on_request && names == nullptr ? group.runs_on_request : group.runs)
          .push_back(json.blame([&] { return configure(definition, *scheme, cells, settings); }));
    }
  }
  for (const Json& entry : json["checks"].list()) {
    for (const Check& check : read_checks(entry, known)) {
      if (check.quantity == Check::Quantity::kOrder && !has_pairs) {
        entry.fail("an order needs at least two sizes in 'n'");
      }
      if (check.baseline != nullptr &&
          (schemes.size() < 2 || std::ranges::count(schemes, check.baseline) == 0)) {
        entry.fail("'scheme' must list the scheme of 'ratio_to', and another");
      }
      if (check.baseline != nullptr && json["n"].is_object()) {
        entry.fail("a ratio needs the same grids for all schemes; give 'n' as a list");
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

/// Runs of two case files of one name would share their folders and their recorded values.
void require_own_name(const Suite& suite, const CaseDefinition& definition, const Json& place) {
  if (!definition.source || definition.source->path.empty()) return;
  for (const Group& group : suite.groups) {
    for (const Configuration& run : group.runs) {
      if (run.definition == &definition || run.definition->name != definition.name) continue;
      place.fail(fmt::format("another case file of the suite is also named '{}'; rename one",
                             definition.name));
    }
  }
}

/// "set" is one object or a list of them, and each stands for every combination of its values.
std::vector<Json> settings_of(const Json& group) {
  if (group.find("set") == nullptr) return {Json::object()};
  if (group["set"].list().empty()) group["set"].fail("the list is empty; give at least one object");
  std::vector<Json> all;
  for (const Json& set : group["set"].list())
    std::ranges::move(combinations_of(set), std::back_inserter(all));
  return all;
}

void read_into(Suite& suite, const fs::path& file, const std::vector<fs::path>& folders,
               std::span<const Scheme> known, std::vector<fs::path>& seen) {
  const Json json = Json::read(file);
  json.allow_only({"format", "description", "built_in_cases", "include", "runs", "timed",
                   "must_evolve", "must_cover"});
  json.check_format(kSuiteFormat);
  seen.push_back(fs::weakly_canonical(file));
  if (const Json* description = json.find("description");
      description != nullptr && seen.size() == 1) {
    suite.description = description->text();
  }
  const auto says = [&](std::string_view key) {
    return json.find(key) != nullptr && json[key].flag();
  };
  suite.must_cover = suite.must_cover || says("must_cover");
  if (const Json* included = json.find("include")) {
    for (const Json& name : included->list()) {
      const fs::path other =
          name.blame([&] { return locate(name.text(), folders, file.parent_path()); });
      if (std::ranges::count(seen, fs::weakly_canonical(other)) == 0) {
        read_into(suite, other, folders, known, seen);
      }
    }
  }
  if (const Json* runs = json.find("runs")) {
    for (const Json& group : runs->list()) {
      group.allow_only({"case", "scheme", "n", "set", "checks", "needs_shocks", "target", "why"});
      for (const Json& set : settings_of(group)) {
        const CaseDefinition& definition =
            read_case(Json(set).set("case", group["case"]), names_built_in_cases(json));
        require_own_name(suite, definition, group["case"]);
        Group added = read_group(group, set, definition, known);
        added.suite = file.stem();
        added.timed = says("timed");
        added.must_evolve = says("must_evolve");
        if (!added.runs.empty()) suite.groups.push_back(std::move(added));
      }
    }
  }
  if (suite.groups.empty()) json.fail("the suite has no runs, so it could check nothing");
}

}  // namespace

bool Group::has(CheckKind kind) const { return std::ranges::count(checks, kind, &Check::kind) > 0; }

Suite Suite::read(const std::string& name, const std::vector<fs::path>& folders,
                  std::span<const Scheme> known) {
  const fs::path file = locate(name, folders, {});
  Suite suite{.name = file.stem().string()};
  std::vector<fs::path> seen;
  read_into(suite, file, folders, known, seen);
  return suite;
}

}  // namespace mhdbench
