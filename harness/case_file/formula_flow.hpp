#pragma once

#include "cases/support/sampled.hpp"
#include "harness/case_file/formulas.hpp"

namespace mhdbench {

/// The flow that the formulas of a case file give, for one set of parameters.
class FormulaFlow {
 public:
  using Vector = Triple<std::optional<Formulas::Id>>;  ///< A zero component is empty.

  /// Throws InputError for a bad formula, or one that is unphysical at some sample points.
  FormulaFlow(const Json& file, const Configuration& configuration);

  /// The problem before problem_with_terms() has added to it.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] bool changes_in_time() const { return changes_in_time_; }
  /// Warnings about the state's formulas: an ignored pressure, or features that the grid misses.
  [[nodiscard]] std::vector<std::string> caveats();

  /// Tries the formulas at some points of a region. Throws InputError.
  void probe(const Grid& region, double time);

  /// The averages in the block's cells. b is averaged over faces, unless `over_cells` is set.
  /// Throws InputError on every rank if a value is unphysical on any. Collective.
  [[nodiscard]] ExactCase::Averages averages(const Block& block, double time,
                                             bool over_cells = false);
  /// Returns a function that computes the averages of any cell on demand, also beyond the grid.
  /// That function may throw InputError.
  [[nodiscard]] ExactCase::Averages averages_anywhere(const Grid& grid, double time,
                                                      bool over_cells);
  [[nodiscard]] PointState point_state(double time);

  /// These members serve the file's other formulas, such as the heating, which share its
  /// definitions.
  [[nodiscard]] Formulas& formulas() { return formulas_; }
  [[nodiscard]] const std::vector<Formulas::Id>& concentrations() const { return concentrations_; }
  Vector add_vector(const Json& file, const std::string& key);
  [[nodiscard]] double value_or_nan(Formulas::Id id, const Vector3& position, double time);

 private:
  void add_scalars(const Json& scalars);
  void add_pressure(const Json& file, const Configuration& configuration);
  /// The state's formulas with their names, without the components that are zero.
  [[nodiscard]] std::vector<std::pair<std::string, Formulas::Id>> state_formulas() const;
  [[nodiscard]] CellValues gas_at(const Vector3& position, double time);
  [[nodiscard]] PointField field_at(double time);

  Formulas formulas_;
  Problem problem_;
  bool changes_in_time_ = false;
  bool ignores_pressure_ = false;
  Formulas::Id density_;
  std::optional<Formulas::Id> pressure_;
  Vector velocity_;
  Vector field_;
  Vector potential_;
  std::vector<Formulas::Id> concentrations_;
};

/// Whether a case file has a magnetic field.
bool has_field(const Json& file);
/// Whether a case file sets this flag to true.
bool is_set(const Json& file, std::string_view key);
/// Whether a case file defines this name under "parameters" or "let".
bool defines(const Json& file, std::string_view name);

/// Sample points in a region. Their offset is irrational, so that they avoid special places such as
/// the centre, where a formula may be singular.
std::vector<Vector3> probe_points(const Grid& region);

}  // namespace mhdbench
