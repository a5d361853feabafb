#include "harness/foreign/foreign_state.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "harness/input/numbers.hpp"
#include "harness/system/machine.hpp"
#include "solver/diagnostics/cell_values.hpp"
#include "solver/errors.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/parallel/halo.hpp"

namespace mhdbench {

namespace {

/// The values of a foreign state in each cell, checked as they are read.
class CellReader {
 public:
  CellReader(const ForeignState& state, const Physics& physics)
      : state_(state),
        physics_(physics),
        grid_{.cells = state.cells},
        primitive_(!has("momentum_x") && has("velocity_x")),
        energy_name_(!primitive_              ? "energy"
                     : has("internal_energy") ? "internal_energy"
                                              : "pressure"),
        has_cell_field_(has("mag_field_x") || !state.has_face_field()),
        stored_field_names_(names(state.has_face_field() ? "b" : "mag_field")),
        motion_names_(names(primitive_ ? "velocity" : "momentum")) {
    for (const PassiveScalar& carried : physics.scalars)
      scalar_fields_.push_back(field_of(carried.name, scalar_fields_.size()));
  }

  /// b where the file stores it: on the cell's lower faces, or else at the cell.
  [[nodiscard]] Vector3 stored_field(const Index3& cell) const {
    return vector(stored_field_names_, cell);
  }

  /// `faces` must already hold stored_field(), and also the upper faces of every cell.
  CellValues operator()(const Index3& cell, const FaceFields& faces) const {
    CellValues q{.density = scalar("density", cell)};
    require_positive("density", q.density, cell);
    q.momentum = (primitive_ ? q.density : 1) * vector(motion_names_, cell);
    if (physics_.magnetic) q.b = field_at_centre(cell, faces);
    if (physics_.has_energy()) {
      q.energy = scalar(energy_name_, cell);
      if (energy_name_ == "pressure") q.energy /= physics_.gamma - 1;
      if (primitive_) q.energy = q.energy + q.kinetic_energy() + q.magnetic_energy();
      require_positive("pressure", q.pressure(physics_), cell);
    }
    if (physics_.magnetic) q.b = per_axis([&](Axis axis) { return faces[axis](cell); });
    for (std::size_t i = 0; i < scalar_fields_.size(); ++i) {
      const std::string& name = scalar_fields_[i];
      q.scalars[i] = (name.starts_with("scalar_") ? 1 : q.density) * scalar(name, cell);
    }
    return q;
  }

 private:
  using Names = Triple<std::string>;

  static Names names(const std::string& stem) {
    return per_axis([&](Axis axis) { return stem + '_' + name_of(axis); });
  }

  static void require_positive(std::string_view name, double value, const Index3& cell) {
    if (value > 0) return;
    throw InputError(fmt::format("{} is not positive ({:g}) in cell ({}); that run has failed",
                                 name, value, fmt::join(cell, ", ")));
  }

  [[nodiscard]] bool has(const std::string& name) const { return state_.fields.contains(name); }

  /// The field that holds a passive scalar.
  [[nodiscard]] std::string field_of(const std::string& name, std::size_t number) const {
    for (const std::string& label : {name, std::to_string(number)}) {
      for (const char* stem : {"scalar_", "concentration_"}) {
        if (has(stem + label)) return stem + label;
      }
    }
    throw InputError(fmt::format(
        "it lacks the scalar {0} of the case. Write scalar_{0}, which is the density times the "
        "concentration, or concentration_{0} (for Athena++, configure with --nscalars={1})",
        name, physics_.scalars.size()));
  }

  [[nodiscard]] double scalar(const std::string& name, const Index3& cell) const {
    const auto found = state_.fields.find(name);
    if (found == state_.fields.end()) {
      throw InputError(fmt::format(
          "it has no {}. Write density, momentum and energy (for Athena++, variable = cons), and b "
          "if the case has a field",
          name));
    }
    const double value = found->second[grid_.ordinal(cell)];
    if (!std::isfinite(value)) {
      throw InputError(fmt::format("{} is not finite in cell ({}); that run has failed", name,
                                   fmt::join(cell, ", ")));
    }
    return value;
  }

  [[nodiscard]] Vector3 vector(const Names& components, const Index3& cell) const {
    return per_axis([&](Axis axis) { return scalar(components[axis], cell); });
  }

  /// The code's own cell-centred b if the file has it, and otherwise the mean of two faces.
  [[nodiscard]] Vector3 field_at_centre(const Index3& cell, const FaceFields& faces) const {
    if (has_cell_field_) return vector(cell_field_names_, cell);
    return per_axis(
        [&](Axis axis) { return (faces[axis](cell) + faces[axis](cell + along(axis, 1))) / 2; });
  }

  const ForeignState& state_;
  const Physics& physics_;
  Grid grid_;
  bool primitive_;
  std::string energy_name_;
  bool has_cell_field_;
  Names cell_field_names_ = names("mag_field");
  Names stored_field_names_;
  Names motion_names_;
  std::vector<std::string> scalar_fields_;
};

ForeignState read_one_file(const std::filesystem::path& path) {
  const Communicator alone = Communicator::without_mpi();
  try {
    Hdf5File file(alone, path, Hdf5File::Mode::kRead);
    if (!file.text_attribute("/", "DatasetNames").empty()) return read_athdf(file);
    if (file.has("data/grid_0000000000/density")) return read_snapshot_layout(file, path);
    throw InputError(
        "it is neither an .athdf file nor in the layout of a snapshot, with the dataset "
        "/data/grid_0000000000/density; 'mhdbench export' writes an example");
  } catch (const InputError& error) {
    throw InputError(fmt::format("{}: {}", path.string(), error.what()));
  } catch (const RunError& error) {
    throw InputError(error.what());
  }
}

}  // namespace

void require_memory_for(const Index3& cells) {
  // This covers the state, the initial fluid, two copies of the exact state, and the file's data.
  constexpr double kBytesPerCell = 53 * sizeof(double);
  constexpr double kGibibyte = 1 << 30;
  const double needed =
      kBytesPerCell *
      product(per_axis([&](Axis axis) { return static_cast<double>(cells[axis]); }));
  const double usable = std::min(usable_memory(), memory_of_a_process());
  if (needed > usable) {
    throw InputError(fmt::format(
        "the grid {} needs about {:.1f} GiB in one process, and the machine offers {:.1f} GiB; "
        "choose a smaller grid or a larger machine",
        cells_text(cells), needed / kGibibyte, usable / kGibibyte));
  }
}

std::string scalar_in(const std::string& field) {
  for (const std::string_view stem : {"scalar_", "concentration_"}) {
    if (field.starts_with(stem)) return field.substr(stem.size());
  }
  return {};
}

std::vector<std::string> ForeignState::scalar_names() const {
  std::set<std::string> names;
  for (const auto& field : fields) names.insert(scalar_in(field.first));
  names.erase("");
  return {names.begin(), names.end()};
}

void ForeignState::fill(const Block& block, const Physics& physics, State& state) const {
  const CellReader values(*this, physics);
  FaceFields& b = state.magnetic;
  for_each_index(physics.magnetic ? block.cells() : Box{}, [&](const Index3& cell) {
    const Vector3 field = values.stored_field(cell);
    for (const Axis axis : kAxes) b[axis](cell) = field[axis];
  });
  if (physics.magnetic && has_face_field()) {
    derive_upper_faces(block, state);
    for (const Axis axis : kAxes) {
      if (!block.grid().bounded(axis)) {
        HaloExchange(block).fill(block.cells(), axis, 1, {b[axis], {&kFaceFieldParities[axis], 1}});
      } else if (auto given = upper_faces[axis].begin(); given != upper_faces[axis].end()) {
        for_each_index(block.cells().layer(axis, cells[axis]),
                       [&](const Index3& face) { b[axis](face) = *given++; });
      }
    }
  }
  for_each_index(block.cells(),
                 [&](const Index3& cell) { set_cell_values(state, cell, values(cell, b)); });
}

void ForeignState::keep_field_of(const Representation& form, Grid grid) {
  if (form.has_faces()) return;
  for (const Axis axis : kAxes) fields.erase(std::string("b_") + name_of(axis));
  if (form.field == FieldPlace::kCells) return;
  if (!mean_field || std::ranges::any_of(potential, &std::vector<double>::empty)) {
    throw InputError(
        "its code file declares a potential, so it must write /potential/a_x, a_y and a_z, and the "
        "attribute mean_field of /potential");
  }
  grid.cells = cells;
  CentredVector b = curl_of(potential, *mean_field, grid, form.curl_order);
  for (const Axis axis : kAxes)
    fields[std::string("mag_field_") + name_of(axis)] = std::move(b[axis]);
}

void ForeignState::add_faces(Axis normal, const Index3& sides, const std::vector<double>& values) {
  const auto part = [&](const Box& faces) {
    std::vector<double> some;
    for_each_index(faces,
                   [&](const Index3& face) { some.push_back(values[Grid{sides}.ordinal(face)]); });
    return some;
  };
  const Box lower{{}, cells};
  fields[std::string("b_") + name_of(normal)] = part(lower);
  if (sides[normal] == cells[normal]) return;
  upper_faces[normal] = part(lower.layer(normal, cells[normal]));
  if (!std::ranges::all_of(upper_faces[normal], [](double b) { return std::isfinite(b); })) {
    throw InputError(
        fmt::format("b_{} is not finite on an upper face; that run has failed", name_of(normal)));
  }
}

ForeignState read_foreign_state(const std::vector<std::filesystem::path>& paths) {
  ForeignState state = read_one_file(paths.front());
  for (const std::filesystem::path& path : std::span(paths).subspan(1)) {
    ForeignState more = read_one_file(path);
    if (more.cells != state.cells || more.time != state.time) {
      throw InputError(fmt::format("{} has another grid or time than {}; name files of one output",
                                   path.string(), paths.front().string()));
    }
    state.single_precision = state.single_precision || more.single_precision;
    for (const Axis axis : kAxes) {
      if (!state.has_face_field()) state.upper_faces[axis] = more.upper_faces[axis];
    }
    state.fields.merge(more.fields);
  }
  return state;
}

std::vector<double> read_reals(Hdf5File& file, const std::string& dataset) {
  if (!file.holds_reals(dataset)) {
    throw InputError("its dataset " + dataset +
                     " holds integers, which are rescaled values; write doubles (for Athena++, "
                     "data_format = double)");
  }
  return file.read<double>(dataset);
}

}  // namespace mhdbench
