#include "solver/io/snapshot.hpp"

#include <fmt/format.h>

#include "solver/diagnostics/invariants.hpp"
#include "solver/fields/cell_values.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

constexpr std::string_view kGridGroup = "/data/grid_0000000000";

struct Quantity {
  std::string name;
  std::string units;
  std::function<double(const CellValues&)> value;  ///< Empty for the level.
};

/// The code's units are labelled as cgs. Its magnetic pressure is b²/2, so b is in units of √(4π)
/// gauss.
std::vector<Quantity> quantities_of(const Physics& physics, bool has_levels) {
  std::vector<Quantity> all{
      {"density", "g/cm**3", [](const CellValues& q) { return q.density; }},
      {"pressure", "erg/cm**3", [physics](const CellValues& q) { return q.pressure(physics); }}};
  if (physics.has_energy()) {
    all.push_back({"energy", "erg/cm**3", [](const CellValues& q) { return q.energy; }});
  }
  // yt does not read γ from this format, so it cannot derive these two.
  all.push_back(
      {"sound_speed", "cm/s", [physics](const CellValues& q) { return q.sound_speed(physics); }});
  all.push_back({"mach_number", "dimensionless", [physics](const CellValues& q) {
                   return norm(q.velocity()) / q.sound_speed(physics);
                 }});
  for (const Axis axis : kAxes) {
    const std::string suffix{'_', name_of(axis)};
    all.push_back(
        {"momentum" + suffix, "g/cm**2/s", [=](const CellValues& q) { return q.momentum[axis]; }});
    all.push_back(
        {"velocity" + suffix, "cm/s", [=](const CellValues& q) { return q.velocity()[axis]; }});
    if (!physics.magnetic) continue;
    all.push_back({"mag_field" + suffix, "3.5449077018110318*gauss",
                   [=](const CellValues& q) { return q.b[axis]; }});
  }
  for (int i = 0; i < physics.scalar_components(); ++i) {
    const std::string& name = physics.scalars[i].name;
    all.push_back({"scalar_" + name, "g/cm**3", [=](const CellValues& q) { return q.scalars[i]; }});
    all.push_back({"concentration_" + name, "dimensionless",
                   [=](const CellValues& q) { return q.scalars[i] / q.density; }});
  }
  if (has_levels) all.push_back({"level", "dimensionless"});
  return all;
}

template <class T>
std::vector<T> listed(const Triple<T>& triple) {
  return {triple.begin(), triple.end()};
}

void write_description(Hdf5File& file, const Solution& solution, double time) {
  using Integers = std::vector<std::int64_t>;
  const Grid& grid = solution.block().grid();
  const std::string format = "/gridded_data_format";
  file.create_group(format);
  file.set_attribute(format, "format_version", std::vector{1.0}, {});
  file.set_attribute(format, "data_software", "mhdbench");
  file.set_attribute(format, "snapshot_format", Integers{kSnapshotFormat}, {});

  const std::string run = "/simulation_parameters";
  file.create_group(run);
  // field_ordering 1 says that x is fastest.
  for (const auto& [name, value] : {std::pair{"refine_by", 2},
                                    {"dimensionality", 3},
                                    {"cosmological_simulation", 0},
                                    {"num_ghost_zones", 0},
                                    {"field_ordering", 1},
                                    {"geometry", 0}}) {
    file.set_attribute(run, name, Integers{value}, {});
  }
  Integers ends;
  for (const Axis axis : kAxes) {
    for (const AxisEnd end : kAxisEnds)
      ends.push_back(std::ranges::find(kBoundaryCodes, grid.boundary(axis, end)) -
                     kBoundaryCodes.begin());
  }
  file.set_attribute(run, "boundary_conditions", ends, {6});
  file.set_attribute(run, "domain_dimensions", listed(grid.cells), {3});
  file.set_attribute(run, "domain_left_edge", listed(grid.lower), {3});
  file.set_attribute(run, "domain_right_edge", listed(grid.lower + grid.length), {3});
  file.set_attribute(run, "current_time", std::vector{time}, {});
  file.set_attribute(run, "gamma", std::vector{solution.physics().effective_gamma()}, {});
  file.set_attribute(run, "unique_identifier", state_hash(solution.block(), solution.state()));

  file.create_group("/particle_types");
  file.write("/grid_dimensions", listed(grid.cells), {1, 3});
  file.write("/grid_left_index", Integers(3, 0), {1, 3});
  file.write("/grid_level", Integers{0}, {1});
  file.write("/grid_parent_id", Integers{-1}, {1});
  file.write("/grid_particle_count", Integers{0}, {1, 1});
}

std::string xdmf_grid(const Grid& grid, const Physics& physics, const SnapshotEntry& snapshot,
                      bool has_levels) {
  constexpr std::string_view kNumbers = R"(NumberType="Float" Precision="8")";
  const Index3& n = grid.cells;
  std::string text = fmt::format(
      "<Grid Name=\"mhdbench\" GridType=\"Uniform\">\n<Time Value=\"{}\"/>\n"
      "<Topology TopologyType=\"3DRectMesh\" Dimensions=\"{} {} {}\"/>\n<Geometry "
      "GeometryType=\"VXVYVZ\">\n",
      snapshot.time, n[kZ] + 1, n[kY] + 1, n[kX] + 1);
  for (const Axis axis : kAxes) {
    text += fmt::format(
        "<DataItem Dimensions=\"{}\" {} Format=\"HDF\">{}:/face_positions/{}</DataItem>\n",
        n[axis] + 1, kNumbers, snapshot.file, name_of(axis));
  }
  text += "</Geometry>\n";
  for (const Quantity& quantity : quantities_of(physics, has_levels)) {
    text += fmt::format(
        "<Attribute Name=\"{0}\" AttributeType=\"Scalar\" Center=\"Cell\">\n"
        "<DataItem Dimensions=\"{1} {2} {3}\" {4} "
        "Format=\"HDF\">{5}:{6}/{0}</DataItem>\n</Attribute>\n",
        quantity.name, n[kZ], n[kY], n[kX], kNumbers, snapshot.file, kGridGroup);
  }
  return text + "</Grid>\n";
}

}  // namespace

void write_snapshot(const Solution& solution, double time, const std::filesystem::path& path) {
  write_snapshot(solution, solution.cell_field(), time, path);
}

void write_snapshot(const Solution& solution, const CellFields& cell_field, double time,
                    const std::filesystem::path& path, const std::string& problem,
                    std::optional<ConstView> levels,
                    const std::function<void(Hdf5File&)>& write_field) {
  const Block& block = solution.block();
  const State& state = solution.state();
  const std::vector<Quantity> quantities =
      quantities_of(solution.physics(), solution.sensor() != nullptr);
  const std::int64_t bytes = (std::ssize(quantities) + state.magnetic.components()) *
                             block.grid().cell_count() * std::int64_t{sizeof(double)};
  const auto partial = write_partial(block.ranks(), path, bytes, [&](Hdf5File& file) {
    write_description(file, solution, time);
    if (!problem.empty()) file.set_attribute("/simulation_parameters", "problem", problem);
    for (const Quantity& quantity : quantities) {
      const std::string type = "/field_types/" + quantity.name;
      file.create_group(type);
      file.set_attribute(type, "field_name", quantity.name);
      file.set_attribute(type, "field_units", quantity.units);
      file.set_attribute(type, "staggering", std::vector<std::int64_t>{0}, {});
      file.write_field(
          fmt::format("{}/{}", kGridGroup, quantity.name), block, [&](const Index3& cell) {
            if (!quantity.value)
              return std::max(solution.sensor()->levels()(cell), levels ? (*levels)(cell) : 0);
            CellValues values = cell_values(state.fluid, cell_field, cell);
            for (int i = 0; i < state.scalars.components(); ++i)
              values.scalars[i] = state.scalars[i](cell);
            return quantity.value(values);
          });
    }
    for (const Axis axis : kAxes) {
      std::vector<double> positions;
      for (Index i = 0; i <= block.grid().cells[axis]; ++i) {
        positions.push_back(block.grid().face(axis, i));
      }
      file.write(fmt::format("/face_positions/{}", name_of(axis)), positions,
                 {std::ssize(positions)});
      if (!solution.physics().magnetic || write_field) continue;
      file.write_field(fmt::format("/face_fields/b_{}", name_of(axis)), block, state.magnetic[axis],
                       axis);
    }
    if (solution.physics().magnetic && write_field) write_field(file);
  });
  block.ranks().on_root([&] { publish(partial, path); });
}

std::string xdmf_for(const Grid& grid, const Physics& physics,
                     std::span<const SnapshotEntry> snapshots, bool has_levels) {
  std::string grids;
  for (const SnapshotEntry& snapshot : snapshots)
    grids += xdmf_grid(grid, physics, snapshot, has_levels);
  if (snapshots.size() > 1) {
    grids = "<Grid Name=\"series\" GridType=\"Collection\" CollectionType=\"Temporal\">\n" + grids +
            "</Grid>\n";
  }
  return "<?xml version=\"1.0\"?>\n<Xdmf Version=\"2.0\">\n<Domain>\n" + grids +
         "</Domain>\n</Xdmf>\n";
}

}  // namespace mhdbench
