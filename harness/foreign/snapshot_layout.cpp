#include <fmt/format.h>
#include <fmt/ranges.h>

#include "harness/foreign/dataset_names.hpp"
#include "harness/foreign/foreign_state.hpp"
#include "solver/errors.hpp"
#include "solver/io/snapshot.hpp"

namespace mhdbench {
namespace {

constexpr const char* kGrid = "data/grid_0000000000/";
constexpr const char* kParameters = "simulation_parameters";

void check_form(Hdf5File& file) {
  const auto format = file.attribute("gridded_data_format", "snapshot_format");
  if (!format.empty() && format.front() > kSnapshotFormat) {
    throw InputError(
        fmt::format("its snapshot format is {}; a newer mhdbench may read it", format.front()));
  }
  if (file.attribute(kParameters, "field_ordering") == std::vector{0.0}) {
    throw InputError("its field_ordering is 0; write arrays of the shape (Nz, Ny, Nx), and set 1");
  }
  if (file.has("data/grid_0000000001")) {
    throw InputError("it has several grids; write the whole box as one");
  }
}

Index3 sides_of(const Hdf5File::Shape& shape) {
  return per_axis(
      [&](Axis axis) { return axis < shape.size() ? shape[shape.size() - 1 - axis] : 1; });
}

/// Leaves the boundaries unset if the list omits an active axis or has an unknown code.
void read_boundary_codes(const std::vector<double>& codes, ForeignState& state) {
  Triple<std::array<Boundary, 2>> boundaries{};
  for (const Axis axis : kAxes) {
    if (state.cells[axis] == 1) continue;
    for (const std::size_t end : {0, 1}) {
      const std::size_t place = std::size_t{2} * axis + end;
      const double code = place < codes.size() ? codes[place] : -1;
      if (code != std::floor(code) || code < 0 ||
          code >= static_cast<double>(kBoundaryCodes.size()))
        return;
      boundaries[axis][end] = kBoundaryCodes[static_cast<std::size_t>(code)];
    }
  }
  state.boundaries = boundaries;
}

/// Reads the optional attributes, and refuses a file whose attributes show that it has ghost cells.
void read_description(Hdf5File& file, ForeignState& state) {
  const std::vector<double> ghosts = file.attribute(kParameters, "num_ghost_zones");
  const std::vector<double> sides = file.attribute(kParameters, "domain_dimensions");
  if ((!ghosts.empty() && ghosts[0] != 0) ||
      (sides.size() == 3 && !std::ranges::equal(sides, state.cells, {}, {},
                                                [](Index n) { return static_cast<double>(n); }))) {
    throw InputError(
        "its num_ghost_zones or domain_dimensions shows that its arrays differ from the grid; "
        "write them without ghost cells");
  }
  if (const auto gamma = file.attribute(kParameters, "gamma"); gamma.size() == 1)
    state.gamma = gamma[0];
  for (const char* group : {"/", kParameters}) {
    const std::vector<double> seconds = file.attribute(group, "solver_seconds");
    if (seconds.empty()) continue;
    if (seconds.size() > 1 || !std::isfinite(seconds[0]) || seconds[0] < 0)
      throw InputError("its attribute solver_seconds must be one number of seconds, not below 0");
    state.solver_seconds = seconds[0];
  }
  read_boundary_codes(file.attribute(kParameters, "boundary_conditions"), state);
  state.sound_speeds = file.attribute(kParameters, "sound_speed");
  state.captured_shocks = file.has(std::string(kGrid) + "level");
  if (const auto texts = file.text_attribute(kParameters, "problem");
      texts.size() == 1 && texts[0].starts_with('{')) {
    state.problem = Json::parse(texts[0], "its attribute 'problem'");
  }
}

void read_box(const Hdf5File& file, std::size_t dimensions, ForeignState& state) {
  std::vector<double> lower = file.attribute(kParameters, "domain_left_edge");
  std::vector<double> upper = file.attribute(kParameters, "domain_right_edge");
  if (lower.size() == dimensions && upper.size() == dimensions) {
    lower.resize(3, 0);
    upper.resize(3, 1);
  }
  if (lower.size() == 3 && upper.size() == 3) {
    state.box = {{lower[0], lower[1], lower[2]}, {upper[0], upper[1], upper[2]}};
  }
}

}  // namespace

ForeignState read_snapshot_layout(Hdf5File& file, const std::filesystem::path& file_path) {
  check_form(file);
  const Hdf5File::Shape shape = file.shape(std::string(kGrid) + "density");
  if (shape.empty() || shape.size() > 3) {
    throw InputError("its density must have the shape (Nz, Ny, Nx), or (Ny, Nx) or (Nx)");
  }
  const std::vector<double> time = file.attribute(kParameters, "current_time");
  if (time.size() != 1) {
    throw InputError("it needs the attribute current_time in the group /simulation_parameters");
  }
  ForeignState state{.layout = "snapshot", .cells = sides_of(shape), .time = time[0]};
  require_memory_for(state.cells);
  read_description(file, state);
  read_box(file, shape.size(), state);

  // Checks a dataset's shape and returns its extent. Along a `normal`, it may include the upper
  // faces.
  const auto checked_sides = [&](const std::string& path, std::optional<Axis> normal = {}) {
    const Hdf5File::Shape its_shape = file.shape(path);
    const Index3 sides = sides_of(its_shape);
    const bool with_upper = normal && sides == state.cells + along(*normal, 1);
    if (its_shape.size() != shape.size() || (sides != state.cells && !with_upper)) {
      throw InputError(fmt::format(
          "/{} has the shape ({}), not ({}); give one value a cell. For b on faces, give the "
          "lower one of each cell, or all along their normal",
          path, fmt::join(its_shape, ", "), fmt::join(shape, ", ")));
    }
    state.single_precision = state.single_precision || !file.holds_doubles(path);
    return sides;
  };
  const auto at_cells = [&](const std::string& path) {
    checked_sides(path);
    return read_reals(file, path);
  };
  const auto take = [&](const std::string& name) {
    if (file.has(kGrid + name)) state.fields[name] = at_cells(kGrid + name);
  };
  for (const char* name : {"density", "energy", "pressure"}) take(name);
  for (const Axis axis : kAxes) {
    for (const std::string stem : {"momentum_", "velocity_", "mag_field_"})
      take(stem + name_of(axis));
    if (const auto path = std::string("face_fields/b_") + name_of(axis); file.has(path)) {
      const Index3 sides = checked_sides(path, axis);
      state.add_faces(axis, sides, read_reals(file, path));
    }
    if (const auto path = std::string("potential/a_") + name_of(axis); file.has(path))
      state.potential[axis] = at_cells(path);
  }
  for (const std::string& name : names_in_group(file_path, kGrid)) {
    if (!scalar_in(name).empty()) {
      take(name);
    } else if (name == "sound_speed") {
      if (file.holds_reals(kGrid + name) && file.shape(kGrid + name) == shape)
        state.sound_speeds = file.read<double>(kGrid + name);
    } else if (!state.fields.contains(name) && name != "mach_number" && name != "level") {
      state.unread.push_back(name);
    }
  }
  for (const std::string& name : names_in_group(file_path, "face_fields")) {
    if (name != "b_x" && name != "b_y" && name != "b_z")
      state.unread.push_back("face_fields/" + name);
  }
  if (const auto mean = file.attribute("potential", "mean_field"); mean.size() == 3)
    state.mean_field = {mean[0], mean[1], mean[2]};
  return state;
}

}  // namespace mhdbench
