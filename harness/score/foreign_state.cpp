#include "harness/score/foreign_state.hpp"

#include <fmt/format.h>

#include "solver/diagnostics/cell_values.hpp"
#include "solver/errors.hpp"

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
        heat_(!primitive_              ? "energy"
              : has("internal_energy") ? "internal_energy"
                                       : "pressure"),
        centred_(names(has("mag_field_x") || !state.has_face_field() ? "mag_field" : "b")),
        stored_(names(state.has_face_field() ? "b" : "mag_field")),
        motion_(names(primitive_ ? "velocity" : "momentum")) {}

  CellValues operator()(const Index3& cell) const {
    CellValues q{.density = scalar("density", cell)};
    require_positive("density", q.density, cell);
    q.momentum = (primitive_ ? q.density : 1) * vector(motion_, cell);
    if (physics_.magnetic) q.b = field_at_centre(cell);
    if (physics_.has_energy()) {
      q.energy = scalar(heat_, cell);
      if (heat_ == "pressure") q.energy /= physics_.gamma - 1;
      if (primitive_) q.energy = q.energy + q.kinetic_energy() + q.magnetic_energy();
      require_positive("pressure", q.pressure(physics_), cell);
    }
    if (physics_.magnetic) q.b = vector(stored_, cell);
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

  /// The code's own, or else the mean of two faces.
  [[nodiscard]] Vector3 field_at_centre(const Index3& cell) const {
    if (centred_[kX] != "b_x") return vector(centred_, cell);
    return per_axis([&](Axis axis) {
      Index3 above = cell;
      above[axis] = grid_.wrapped(axis, cell[axis] + 1);
      return (scalar(centred_[axis], cell) + scalar(centred_[axis], above)) / 2;
    });
  }

  const ForeignState& state_;
  const Physics& physics_;
  Grid grid_;
  bool primitive_;
  std::string heat_;
  Names centred_;
  Names stored_;
  Names motion_;
};

ForeignState read_one_file(const std::filesystem::path& path) {
  const Communicator alone(MPI_COMM_SELF);
  try {
    Hdf5File file(alone, path, Hdf5File::Mode::kRead);
    if (!file.text_attribute("/", "DatasetNames").empty()) return read_athdf(file);
    if (file.has("data/grid_0000000000/density")) return read_snapshot_layout(file);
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

void ForeignState::fill(const Physics& physics, State& state) const {
  const CellReader values(*this, physics);
  for_each_index({{}, cells}, [&](const Index3& cell) {
    set_cell_values(state.fluid, state.magnetic, cell, values(cell));
  });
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
