#include "harness/results/record.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/input/text.hpp"
#include "harness/results/run_folder.hpp"
#include "solver/io/durable.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

namespace fs = std::filesystem;

struct CostFigure {
  const char* name;
  Cost::Figure Cost::* member;
  bool is_count = false;
};

constexpr auto kCostFigures =
    std::to_array<CostFigure>({{"ranks", &Cost::ranks, true},
                               {"jobs", &Cost::jobs, true},
                               {"steps", &Cost::steps, true},
                               {"rhs_evaluations", &Cost::rhs_evaluations, true},
                               {"wall_seconds", &Cost::wall_seconds},
                               {"command_seconds", &Cost::command_seconds},
                               {"core_seconds", &Cost::core_seconds},
                               {"gpu_seconds", &Cost::gpu_seconds},
                               {"processor_seconds", &Cost::processor_seconds},
                               {"solver_seconds", &Cost::solver_seconds},
                               {"cell_rhs_per_second", &Cost::cell_rhs_per_second},
                               {"peak_bytes_per_cell", &Cost::peak_bytes_per_cell},
                               {"timed_steps", &Cost::timed_steps, true},
                               {"step_seconds", &Cost::step_seconds},
                               {"step_spread", &Cost::step_spread},
                               {"seconds_per_time", &Cost::seconds_per_time},
                               {"halo_messages_per_rhs", &Cost::halo_messages_per_rhs},
                               {"halo_bytes_per_rhs", &Cost::halo_bytes_per_rhs}});

/// A figure that is not known is null. For another code, all but core_seconds are then left out.
Json cost_json(const Cost& cost, bool ours) {
  Json json = Json::object();
  for (const auto& [name, member, is_count] : kCostFigures) {
    if (const Cost::Figure& figure = cost.*member) {
      json.set(name, is_count ? Json(static_cast<std::int64_t>(*figure)) : Json(*figure));
    } else if (ours || member == &Cost::core_seconds) {
      json.set(name, Json());
    }
  }
  if (cost.split) {
    json.set("split", Json::array_of(*cost.split))
        .set("time_shares", metrics_json(cost.time_shares));
  }
  return json;
}

Json scored_json(const Scored& scored) {
  Json json = Json::object();
  if (!scored.file.empty()) json.set("file", scored.file);
  json.set("layout", scored.layout)
      .set("values", scored.points ? "points" : "averages")
      .set("precision", scored.single_precision ? "single" : "double")
      .set("b", scored.field ? name_of(*scored.field) : "none")
      .set("change", scored.change ? Json(*scored.change) : Json())
      .set("slice_field", scored.slice_field);
  if (scored.order) json.set("order", *scored.order).set("summary", scored.summary);
  return json;
}

void write_with_checksum(Json result, const fs::path& folder) {
  result.set("checksum", checksum_of(result));
  write_file(folder / kResultFile, result.dump());
}

}  // namespace

Cost Cost::read(const Json& json) {
  Cost cost;
  for (const CostFigure& figure : kCostFigures) cost.*figure.member = number_in(json, figure.name);
  if (const Json* split = json.find("split"); split != nullptr && split->list().size() == 3)
    cost.split = per_axis([&](Axis axis) { return Index{split->list()[axis].integer()}; });
  if (const Json* shares = json.find("time_shares")) cost.time_shares = read_metrics(*shares);
  return cost;
}

std::string Cost::doubt() const {
  constexpr double kEnough = 0.8;
  // A share below this means that a launcher did the work elsewhere, unseen by our clocks.
  constexpr double kLeastLocal = 0.05;
  constexpr double kShortest = 0.1;
  if (!processor_seconds || !core_seconds || *core_seconds < kShortest) return {};
  const double share = *processor_seconds / *core_seconds;
  if (share >= kEnough || share < kLeastLocal) return {};
  return fmt::format("inconclusive: the run had {:.0f} % of its cores", 100 * share);
}

Scored Scored::read(const Json& json) {
  Scored scored{.file = json.text_or_empty("file"),
                .layout = json.text_or_empty("layout"),
                .points = json.text_or_empty("values") == "points",
                .single_precision = json.text_or_empty("precision") == "single",
                .change = number_in(json, "change"),
                .slice_field = json.text_or_empty("slice_field"),
                .summary = json.text_or_empty("summary")};
  for (const FieldPlace place : {FieldPlace::kFaces, FieldPlace::kCells, FieldPlace::kPotential}) {
    if (json.text_or_empty("b") == name_of(place)) scored.field = place;
  }
  if (const Json* order = json.find("order")) scored.order = static_cast<int>(order->integer());
  return scored;
}

Json Record::json() const {
  Json changed = Json::array();
  for (const Setting& setting : changes) {
    if (config.find(setting.name) != nullptr) changed.push(setting.name);
  }
  Json json = Json::object({{"format", kResultFormat},
                            {"status", name_of(status)},
                            {"config", config},
                            {"changed", changed}});
  if (scored) json.set("scored", scored_json(*scored));
  return json.set("metrics", metrics_json(metrics))
      .set("round_off", round_off)
      .set("state_hash", state_hash)
      .set("cost", cost_json(cost, !scored))
      .set("provenance", provenance.json());
}

void Record::write(const fs::path& folder) const {
  write_with_checksum(json().set("files", data_digests(folder)), folder);
}

void record_command_seconds(const fs::path& folder, double seconds) {
  Json result = Json::read(folder / kResultFile, Author::kProgram);
  Cost cost = Cost::read(result["cost"]);
  cost.command_seconds = seconds;
  write_with_checksum(result.set("cost", cost_json(cost, true)), folder);
}

std::string checksum_of(Json result) {
  result.erase("checksum");
  return digest_of(result.dump());
}

Json data_digests(const fs::path& folder) {
  Json digests = Json::object();
  for (const std::string name : kDataFiles) {
    const fs::path path = folder / (name + ".json");
    if (fs::exists(path)) digests.set(name, digest_of(read_text_file(path, Author::kProgram)));
  }
  return digests;
}

Json metrics_json(const Metrics& metrics) {
  Json object = Json::object();
  for (const auto& [name, value] : metrics) object.set(name, value);
  return object;
}

Metrics read_metrics(const Json& object) {
  Metrics numbers;
  for (const std::string& name : object.keys())
    numbers.push_back({name, object[name].real_or_nan()});
  return numbers;
}

std::optional<double> number_in(const Json& object, std::string_view name) {
  const Json* member = object.find(name);
  return member != nullptr && !member->is_null() ? std::optional(member->real()) : std::nullopt;
}

}  // namespace mhdbench
