// Reads Athena++'s .athdf files. Each dataset has the shape (variables, blocks, nz, ny, nx), and
// attributes name its variables.

#include <fmt/format.h>

#include <algorithm>
#include <regex>
#include <set>

#include "harness/foreign/foreign_state.hpp"
#include "solver/support/names.hpp"

namespace mhdbench {
namespace {

/// Translates a variable's name from Athena++ or AthenaK, or returns nothing if we do not need it.
/// B1 to B3 lie on the lower faces, except in the dataset B, where older versions put the
/// cell-centred field.
std::optional<std::string> our_name(const std::string& dataset, const std::string& variable) {
  static const std::map<std::string, std::string> scalars{
      {"dens", "density"}, {"rho", "density"},    {"etot", "energy"},
      {"ener", "energy"},  {"press", "pressure"}, {"eint", "internal_energy"}};
  const std::string theirs = folded_name(variable);
  if (scalars.contains(theirs)) return scalars.at(theirs);
  static const std::regex passive("[sr][0-9]{1,3}");  // Athena++'s ρc and c.
  if (std::regex_match(theirs, passive))
    return (theirs[0] == 's' ? "scalar_" : "concentration_") + theirs.substr(1);
  for (const auto& [stem, ours] : {std::pair{"mom", "momentum"},
                                   {"vel", "velocity"},
                                   {"bcc", "mag_field"},
                                   {"b", dataset == "B" ? "mag_field" : "b"}}) {
    for (const Axis axis : kAxes) {
      if (theirs == fmt::format("{}{}", stem, axis + 1) ||
          theirs == fmt::format("{}{}", stem, name_of(axis))) {
        return fmt::format("{}_{}", ours, name_of(axis));
      }
    }
  }
  return std::nullopt;
}

std::vector<double> required_attribute(Hdf5File& file, const std::string& name, std::size_t count) {
  std::vector<double> values = file.attribute("/", name);
  if (values.size() != count) throw InputError("its attribute " + name + " is missing or damaged");
  return values;
}

Index3 sizes_of(Hdf5File& file, const std::string& name) {
  const std::vector<double> sizes = required_attribute(file, name, 3);
  return per_axis([&](Axis axis) {
    const bool plausible = sizes[axis] >= 1 && sizes[axis] <= 1e6;
    if (!plausible) throw InputError(name + " is damaged");
    return static_cast<Index>(sizes[axis]);
  });
}

ForeignState::Extent box_of(Hdf5File& file) {
  ForeignState::Extent box{};
  if (file.text_attribute("/", "Coordinates") != std::vector<std::string>{"cartesian"}) {
    throw InputError("its coordinates are not Cartesian; every case needs Cartesian coordinates");
  }
  for (const Axis axis : kAxes) {
    const std::vector<double> range =
        required_attribute(file, fmt::format("RootGridX{}", axis + 1), 3);
    if (range[2] != 1) {
      throw InputError(fmt::format("its grid is stretched; set mesh/x{}rat = 1", axis + 1));
    }
    box.lower[axis] = range[0];
    box.upper[axis] = range[1];
  }
  return box;
}

/// Each level of refinement doubles the number of cells along the active axes.
Index3 cells_of(Hdf5File& file) {
  constexpr std::int64_t kDeepest = 10;
  const std::vector<std::int64_t> levels = file.read<std::int64_t>("Levels");
  if (std::set(levels.begin(), levels.end()).size() != 1 || levels[0] < 0 || levels[0] > kDeepest) {
    throw InputError("its blocks lie on several levels; run without mesh refinement");
  }
  const Index3 root = sizes_of(file, "RootGridSize");
  return per_axis([&](Axis axis) { return root[axis] > 1 ? root[axis] << levels[0] : 1; });
}

/// The first cell of each block.
std::vector<Index3> corners_of(Hdf5File& file, const Index3& cells, const Index3& block) {
  const std::vector<std::int64_t> places = file.read<std::int64_t>("LogicalLocations");
  const Index3 counts = per_axis([&](Axis axis) { return cells[axis] / block[axis]; });
  std::vector<Index3> corners;
  bool tiled = std::ssize(places) == 3 * product(counts);
  for (std::size_t first = 0; tiled && first < places.size(); first += 3) {
    corners.push_back(per_axis([&](Axis axis) {
      const Index place = places[first + axis];
      tiled = tiled && cells[axis] % block[axis] == 0 && place >= 0 && place < counts[axis];
      return tiled ? place * block[axis] : 0;
    }));
  }
  if (!tiled || corners.empty() ||
      std::set(corners.begin(), corners.end()).size() != corners.size()) {
    throw InputError(
        "its blocks do not tile the grid; write the whole grid, without ghost_zones, slices or "
        "sums");
  }
  return corners;
}

}  // namespace

ForeignState read_athdf(Hdf5File& file) {
  if (!file.has("LogicalLocations") || file.attribute("/", "RootGridSize").empty()) {
    throw InputError("it does not describe its grid; write it with mesh_data = true");
  }
  ForeignState state{.layout = "athdf",
                     .cells = cells_of(file),
                     .box = box_of(file),
                     .time = required_attribute(file, "Time", 1)[0]};
  require_memory_for(state.cells);
  const Grid grid{.cells = state.cells};
  const Index3 block = sizes_of(file, "MeshBlockSize");
  const std::vector<Index3> corners = corners_of(file, state.cells, block);
  const std::vector<std::string> names = file.text_attribute("/", "VariableNames");
  auto name = names.begin();
  for (const std::string& dataset : file.text_attribute("/", "DatasetNames")) {
    const Hdf5File::Shape shape = file.shape(dataset);
    if (shape.empty() || shape[0] > names.end() - name ||
        shape != Hdf5File::Shape{shape[0], std::ssize(corners), block[kZ], block[kY], block[kX]}) {
      throw InputError("its dataset " + dataset + " does not fit its attributes; it is damaged");
    }
    state.single_precision = state.single_precision || !file.holds_doubles(dataset);
    const std::vector<double> values = read_reals(file, dataset);
    for (Index variable = 0; variable < shape[0]; ++variable) {
      const std::string& theirs = *name++;
      const std::optional<std::string> ours = our_name(dataset, theirs);
      if (!ours) {
        state.unread.push_back(theirs);
        continue;
      }
      std::vector<double>& field = state.fields[*ours];
      field.resize(grid.cell_count());
      Index next = variable * grid.cell_count();
      for (const Index3& corner : corners) {
        for_each_index({corner, corner + block},
                       [&](const Index3& cell) { field[grid.ordinal(cell)] = values[next++]; });
      }
    }
  }
  return state;
}

}  // namespace mhdbench
