#pragma once

#include <filesystem>
#include <map>
#include <optional>

#include "cases/representation.hpp"
#include "harness/foreign/curl.hpp"
#include "harness/input/json.hpp"
#include "solver/io/hdf5_file.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// A state that another code wrote, on the whole grid.
struct ForeignState {
  struct Extent {
    Vector3 lower;
    Vector3 upper;
  };

  std::string layout;  ///< Such as "snapshot" or "athdf".
  Index3 cells{};
  std::optional<Extent> box;
  double time = 0;
  bool single_precision = false;
  std::optional<double> gamma;
  std::optional<double> solver_seconds;  ///< The time of its steps, as the code gives it.
  /// The boundaries at the lower and the upper end of each axis, if the file names them.
  std::optional<Triple<std::array<Boundary, 2>>> boundaries;
  bool captured_shocks = false;  ///< Whether our shock-capturing scheme wrote it.
  std::optional<Json> problem;   ///< The case and its settings, as `export` wrote them.
  /// The variables, named as in our snapshots, with x fastest. A scalar that has no name in the
  /// file goes by its number, as in scalar_0.
  std::map<std::string, std::vector<double>> fields;
  std::vector<double> sound_speeds;  ///< One for each cell or for all, if the file has any.
  std::vector<std::string> unread;   ///< The variables of the file that have no meaning for us.
  /// For each axis, b on the faces at its upper end, if the file has them.
  Triple<std::vector<double>> upper_faces{};
  /// The vector potential and the mean field beside it, if the file has them.
  CentredVector potential{};
  std::optional<Vector3> mean_field;

  /// Whether the file has b on faces. Otherwise any b is cell-centred.
  [[nodiscard]] bool has_face_field() const { return fields.contains("b_x"); }

  /// The names of the scalars that it holds, in alphabetical order.
  [[nodiscard]] std::vector<std::string> scalar_names() const;

  /// Sets the conserved variables and the scalars, from primitive ones if need be. It stores b as
  /// the file has it, on faces or at cells, and derives missing upper faces from ∇·b = 0. Throws
  /// InputError for a variable that is missing or not finite, and for a density or pressure that is
  /// not positive.
  void fill(const Block& block, const Physics& physics, State& state) const;

  /// Drops b on faces unless the code stores it there. For a code that stores a potential, it sets
  /// b to the curl, with the lengths and boundaries of `grid`. Throws InputError if that potential
  /// is missing.
  void keep_field_of(const Representation& form, Grid grid);

  /// Stores b on the faces with one normal. `values` has the extent `sides`, with x fastest, and
  /// may include the upper faces.
  void add_faces(Axis normal, const Index3& sides, const std::vector<double>& values);
};

/// Throws InputError if this process lacks the memory to export or score such a grid.
void require_memory_for(const Index3& cells);

/// Reads a state, and detects each file's layout from its content. Further files add the variables
/// that the first lacks. Throws InputError for an unknown layout, or for files whose grids or times
/// differ.
ForeignState read_foreign_state(const std::vector<std::filesystem::path>& paths);

/// Throws InputError unless the dataset holds floating-point numbers.
std::vector<double> read_reals(Hdf5File& file, const std::string& dataset);

/// NAME for the field scalar_NAME or concentration_NAME, and empty for any other.
std::string scalar_in(const std::string& field);

ForeignState read_snapshot_layout(Hdf5File& file, const std::filesystem::path& path);
/// Reads Athena++'s HDF5 output of a uniform grid, with any division into blocks.
ForeignState read_athdf(Hdf5File& file);

}  // namespace mhdbench
