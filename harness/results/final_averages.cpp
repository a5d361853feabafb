#include "harness/results/final_averages.hpp"

#include <fmt/format.h>

#include "harness/foreign/foreign_state.hpp"
#include "solver/stencils/transformation.hpp"

namespace mhdbench {
namespace {

std::filesystem::path file_of_final_state(const Result& run) {
  std::filesystem::path last = run.folder / kFinalFile;
  for (std::size_t number = 0; !run.is_scored(); ++number) {
    const std::filesystem::path snapshot = run.folder / (snapshot_name(number) + ".h5");
    if (!std::filesystem::exists(snapshot)) break;
    last = snapshot;
  }
  if (std::filesystem::exists(last)) return last;
  throw InputError(fmt::format(
      "{} holds no final state; {}", run.folder.string(),
      run.reused ? "--fresh makes the run again" : "another code must write it as final.h5"));
}

/// Turns point values into averages along one periodic axis, by the series in δ².
void average_along(Axis axis, const Grid& grid, std::vector<double>& values) {
  constexpr auto kSeries = stencils::to_double(stencils::kToAverageSeries);
  std::vector<double> difference = values;
  std::vector<double> next(values.size());
  for (const double coefficient : std::span(kSeries).subspan(1)) {
    for_each_index({{}, grid.cells}, [&](const Index3& cell) {
      const auto at = [&](Index offset) {
        Index3 other = cell;
        other[axis] = grid.wrapped(axis, cell[axis] + offset);
        return difference[grid.ordinal(other)];
      };
      next[grid.ordinal(cell)] = at(-1) - 2 * at(0) + at(1);
    });
    difference.swap(next);
    for (std::size_t i = 0; i < values.size(); ++i) values[i] += coefficient * difference[i];
  }
}

}  // namespace

FinalAverages::FinalAverages(const Result& run, bool periodic) {
  if (run.has_points() && !periodic)
    throw InputError("the code holds point values, which give averages only in a periodic box");
  const std::filesystem::path path = file_of_final_state(run);
  ForeignState state = read_foreign_state({path});
  const double end = run.metric("time").value_or(0);
  if (state.cells != run.id.cells || (!run.is_scored() && state.time != end)) {
    throw InputError(
        fmt::format("{} is not the final state; --fresh makes the run again", path.string()));
  }
  grid_.cells = state.cells;
  const auto take = [&](const std::string& name, std::optional<Axis> normal = {}) {
    if (const auto found = state.fields.find(name); found != state.fields.end())
      variables_.push_back({std::move(found->second), normal});
  };
  for (const Axis axis : kAxes) {
    const auto named = [&](const char* stem) { return std::string(stem) + name_of(axis); };
    if (!state.fields.contains(named("momentum_")) && state.fields.contains(named("velocity_"))) {
      std::ranges::transform(state.fields[named("velocity_")], state.fields["density"],
                             std::back_inserter(state.fields[named("momentum_")]),
                             std::multiplies{});
    }
    take(named("momentum_"));
    if (run.has_cell_field()) {
      take(named("mag_field_"));
    } else {
      take(named("b_"), axis);
    }
  }
  for (const auto& field : state.fields) {
    const std::string& name = field.first;
    if (name == "density" || name == "energy" || name.starts_with("scalar_")) take(name);
  }
  if (!run.has_points()) return;
  for (Variable& variable : variables_) {
    for (const Axis axis : kAxes) {
      if (grid_.active(axis) && variable.normal != axis)
        average_along(axis, grid_, variable.values);
    }
  }
}

std::vector<double> FinalAverages::on(const Index3& cells) const {
  const Index3 factors = per_axis([&](Axis axis) { return grid_.cells[axis] / cells[axis]; });
  std::vector<double> averages;
  for (const Variable& variable : variables_) {
    const Box parts{{}, per_axis([&](Axis i) { return variable.normal == i ? 1 : factors[i]; })};
    for_each_index({{}, cells}, [&](const Index3& cell) {
      const Index3 first = per_axis([&](Axis axis) { return cell[axis] * factors[axis]; });
      double sum = 0;
      for_each_index(parts.moved(first),
                     [&](const Index3& part) { sum += variable.values[grid_.ordinal(part)]; });
      averages.push_back(sum / static_cast<double>(product(parts.extent())));
    });
  }
  return averages;
}

void keep_only_final_state(const std::filesystem::path& folder) {
  if (!holds_job(folder)) return;
  std::error_code read_only;
  for (const std::string_view name : {kInitialFile, kAdapterFolder})
    std::filesystem::remove_all(folder / name, read_only);
}

}  // namespace mhdbench
