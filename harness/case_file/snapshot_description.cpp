// The description enters a run's identity. So a key that only some files need is left out for the
// others, and adding such a key does not change the identities of their runs.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <regex>

#include "harness/case_file/snapshot_case.hpp"
#include "harness/case_file/stored_start.hpp"
#include "harness/foreign/disagreements.hpp"
#include "harness/input/text.hpp"

namespace mhdbench {
namespace {

void require_box(const ForeignState& state, const ForeignState::Extent& box) {
  const Vector3 length = box.upper - box.lower;
  if (!(std::ranges::min(length) > 0) || !std::isfinite(norm(length) + state.time))
    throw InputError("it has an empty box or no finite time; check its attributes");
}

/// Throws InputError if the file has only a part of a field.
bool holds_field(const ForeignState& state) {
  const auto missing = [&](const std::string& stem) {
    std::vector<std::string> names;
    for (const Axis axis : kAxes) {
      if (!state.fields.contains(stem + name_of(axis))) names.push_back(stem + name_of(axis));
    }
    return names;
  };
  const std::vector<std::string> faces = missing("b_");
  const std::vector<std::string> cells = missing("mag_field_");
  if (faces.empty() || (cells.empty() && !state.has_face_field())) return true;
  if (faces.size() < 3 || cells.size() < 3) {
    throw InputError(fmt::format(
        "it has a magnetic field without {}; write all three components, also those that are zero",
        fmt::join(faces.size() < 3 ? faces : cells, " and ")));
  }
  if (!std::ranges::all_of(state.potential, &std::vector<double>::empty))
    throw InputError(
        "it has b only as a potential; write its curl as /face_fields/b_x, b_y and b_z");
  return false;
}

/// Throws InputError if the energy seems to stand under a name that we do not read.
bool holds_isothermal_gas(const ForeignState& state) {
  if (state.gamma == 1.0) return true;
  for (const char* name : {"energy", "pressure", "internal_energy"}) {
    if (state.fields.contains(name)) return false;
  }
  static const std::regex thermal("ener|press|temp|entrop|etot|eint", std::regex::icase);
  for (const std::string& name : state.unread) {
    if (!std::regex_search(name, thermal)) continue;
    throw InputError(fmt::format(
        "it has neither energy nor pressure, and its {} is not read. Write the total energy per "
        "volume as 'energy', or for an isothermal gas set the attribute gamma to 1",
        name));
  }
  return true;
}

/// The sound speed of an isothermal gas, or null if the file does not give it.
Json sound_speed_in(const ForeignState& state) {
  std::vector<double> speeds = state.sound_speeds;
  const auto pressure = state.fields.find("pressure");
  const auto density = state.fields.find("density");
  if (pressure != state.fields.end() && density != state.fields.end()) {
    for (std::size_t i = 0; i < pressure->second.size(); ++i)
      speeds.push_back(std::sqrt(pressure->second[i] / density->second[i]));
  }
  if (speeds.empty()) return {};
  const double first = speeds.front();
  const double tolerance = state.single_precision ? 1e-6 : 1e-12;
  for (const double speed : speeds) {
    if (speed > 0 && std::abs(speed - first) <= tolerance * first) continue;
    throw InputError(fmt::format(
        "its gas is isothermal, but its sound_speed or its pressure gives a sound speed of both "
        "{:g} and {:g}; write one positive value, or an energy and a gamma above 1",
        first, speed));
  }
  return std::abs(first - 1) <= tolerance ? 1 : first;
}

/// For each axis its boundary, or those of its two ends. It is empty if the file names none.
Json boundaries_in(const ForeignState& state) {
  Json list = Json::array();
  if (!state.boundaries) return list;
  for (const auto& [lower, upper] : *state.boundaries) {
    const std::array names{std::string(name_of(lower)), std::string(name_of(upper))};
    list.push(lower == upper ? Json(names[0]) : Json::array_of(names));
  }
  return list;
}

/// Each scalar with the range of its concentration. Those that a run cannot carry join `unread`.
Json scalars_in(const ForeignState& state, std::vector<std::string>& unread) {
  static const std::regex word(R"(\w{1,40})");
  Json list = Json::array();
  const auto density = state.fields.find("density");
  for (const std::string& name : state.scalar_names()) {
    const bool conserved = state.fields.contains("scalar_" + name);
    const std::string field = (conserved ? "scalar_" : "concentration_") + name;
    if (std::ssize(list.list()) == kMostScalars || !std::regex_match(name, word) ||
        density == state.fields.end()) {
      unread.push_back(field);
      continue;
    }
    std::vector<double> values = state.fields.at(field);
    for (std::size_t i = 0; conserved && i < values.size(); ++i) values[i] /= density->second[i];
    const auto [least, most] = std::ranges::minmax(values);
    if (!std::isfinite(least + most))
      throw InputError(field + " over the density is not finite; that run has failed");
    list.push(Json::object({{"name", name}, {"least", least}, {"most", most}}));
  }
  return list;
}

Json warnings_of(const ForeignState& state, const std::vector<std::string>& unread) {
  Json warnings = Json::array();
  if (!unread.empty()) {
    warnings.push(valid_utf8(fmt::format("the run goes without these variables of the file: {}",
                                         fmt::join(unread, ", "))));
  }
  if (const std::vector<std::string> found = disagreements_in(state); !found.empty()) {
    warnings.push(
        valid_utf8(fmt::format("the file's primitive variables disagree with its conserved ones: "
                               "{}. The run takes the conserved ones; to take the others, remove "
                               "the momentum, the energy and any scalar_NAME from the file",
                               fmt::join(found, ", "))));
  }
  return warnings;
}

Json description_of(const ForeignState& state, const std::filesystem::path& path) {
  if (!state.box) {
    throw InputError(
        "it does not give its box; add the attributes domain_left_edge and domain_right_edge to "
        "/simulation_parameters");
  }
  const ForeignState::Extent box = *state.box;
  require_box(state, box);
  const bool isothermal = holds_isothermal_gas(state);
  std::vector<std::string> unread = state.unread;
  const Json scalars = scalars_in(state, unread);
  Json description =
      Json::object({{"format", kDescriptionFormat},
                    {"snapshot", path.string()},
                    {"digest", digest_of(state, !scalars.list().empty())},
                    {"n", Json::array_of(state.cells)},
                    {"lower", Json::array_of(box.lower)},
                    {"upper", Json::array_of(box.upper)},
                    {"boundaries", boundaries_in(state)},
                    {"time", state.time},
                    {"gamma", state.gamma && !isothermal ? Json(*state.gamma) : Json()},
                    {"eos", isothermal ? "isothermal" : "adiabatic"},
                    {"magnetic", holds_field(state)},
                    {"shocks", state.captured_shocks}});
  if (const Json speed = isothermal ? sound_speed_in(state) : Json(1.0);
      speed.is_null() || speed.real() != 1)
    description.set("sound_speed", speed);
  if (!scalars.list().empty()) description.set("scalars", scalars);
  if (const Json warnings = warnings_of(state, unread); !warnings.list().empty())
    description.set("warnings", warnings);
  return description;
}

}  // namespace

Json describe_snapshot(const std::filesystem::path& path) {
  const ForeignState state = read_foreign_state({path});
  return Json().from(path.string()).blame([&] { return description_of(state, path); });
}

}  // namespace mhdbench
