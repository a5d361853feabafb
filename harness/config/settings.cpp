#include "harness/config/settings.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/input/text.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// Reads each entry of a list, and refuses repeats. An item may hold several entries between
/// commas.
template <class Read>
auto read_distinct(const Json& entries, Read read) {
  std::vector<decltype(read(entries))> values;
  const auto add = [&](const Json& item, const Json& entry) {
    const auto value = item.blame([&] { return read(entry); });
    if (std::ranges::count(values, value) > 0) item.fail("an entry is given twice; keep one");
    values.push_back(value);
  };
  for (const Json& item : entries.list()) {
    if (item.is_array()) {
      add(item, item);
    } else {
      for (const std::string& entry : split(item.text(), ',')) add(item, entry);
    }
  }
  if (values.empty()) entries.fail("the list is empty; give at least one entry");
  return values;
}

}  // namespace

std::vector<Json> combinations_of(const Json& request) {
  std::vector<std::string> keys = request.keys();
  std::erase_if(keys, is_request_key);
  Json first = request;
  std::size_t count = 1;
  for (const std::string& key : keys) {
    const Json& values = request[key];
    if (values.list().empty()) values.fail("the list is empty; give at least one value");
    count *= values.list().size();
    values.blame([&] { require_few_combinations(count); });
    first.set(key, values.list().front());
  }
  std::vector all(count, first);
  // The last key varies fastest.
  std::size_t stride = count;
  for (const std::string& key : keys) {
    const std::span<const Json> values = request[key].list();
    stride /= values.size();
    for (std::size_t i = 0; values.size() > 1 && i < count; ++i)
      all[i].set(key, values[i / stride % values.size()]);
  }
  return all;
}

void require_few_combinations(std::size_t count) {
  constexpr std::size_t kMostCombinations = 10'000;
  if (count <= kMostCombinations) return;
  throw InputError(
      fmt::format("the lists of values make more than {} combinations, which is the limit of a "
                  "scan; shorten them, or split the scan",
                  kMostCombinations));
}

bool names_built_in_cases(const Json& file) {
  const Json* flag = file.find("built_in_cases");
  return flag != nullptr && flag->flag();
}

std::vector<const Scheme*> read_schemes(const Json& names, std::span<const Scheme> known) {
  return read_distinct(names, [&](const Json& name) {
    std::vector<std::string> spellings;
    for (const Scheme& scheme : known) {
      spellings.push_back(is_foreign(name.text()) ? scheme.name
                                                  : scheme.name.substr(scheme.name.rfind('/') + 1));
    }
    return &known[find_name(spellings, name.text(), "scheme")];
  });
}

Scheme foreign_scheme(std::string name, int order) {
  Scheme scheme = find_scheme("S2");
  scheme.name = std::move(name);
  scheme.summary.clear();
  scheme.order = order;
  return scheme;
}

Json default_schemes(const CaseDefinition& definition, std::span<const Scheme> known) {
  if (!is_foreign(known.front().name)) return definition.default_scheme();
  Json names = Json::array();
  for (const Scheme& scheme : known) names.push(scheme.name);
  return names;
}

std::vector<Index3> read_sizes(const Json& sizes, const Index3& proportions) {
  std::vector<Index3> grids =
      read_distinct(sizes, [&](const Json& size) { return read_cells(size, proportions); });
  std::ranges::sort(grids, {},
                    [](const Index3& cells) { return std::pair{product(cells), cells}; });
  return grids;
}

Configuration read_configuration(const Json& object, std::span<const Scheme> known) {
  object.check_format(kConfigFormat, false);
  const CaseDefinition& definition = read_case(object);
  const std::vector<Setting> settings =
      read_settings(definition, object, {kRequestKeys.begin(), kRequestKeys.end()});
  const Json* scheme = object.find("scheme");
  const Json* size = object.find("n");
  const auto schemes = read_schemes(
      scheme != nullptr ? *scheme : default_schemes(definition, known).list().front(), known);
  if (scheme != nullptr && schemes.size() > 1) {
    scheme->fail("one run takes one scheme; converge takes several");
  }
  return configure(
      definition, *schemes.front(),
      read_cells(size != nullptr ? *size : definition.default_cells, definition.proportions),
      settings);
}

Json configuration_json(const Configuration& configuration) {
  Json object = Json::object({{"format", kConfigFormat},
                              {"case", configuration.definition->name},
                              {"scheme", configuration.scheme->name},
                              {"n", Json::array_of(configuration.cells)}});
  for (const auto& [name, value] : configuration.parameters.all()) object.set(name, value);
  if (const auto& source = configuration.definition->source)
    object.set(kCaseFileKey, Json::parse(source->content, configuration.definition->name));
  return object;
}

Json problem_json(const Configuration& configuration) {
  Json object = configuration_json(configuration);
  for (const Parameter& parameter : configuration.definition->parameters) {
    if (parameter.role != Role::kProblem) object.erase(parameter.name);
  }
  return object;
}

}  // namespace mhdbench
