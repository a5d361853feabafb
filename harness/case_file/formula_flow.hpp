#pragma once

#include "cases/support/sampled.hpp"
#include "harness/case_file/formulas.hpp"

namespace mhdbench {

/// The flow that the formulas of a case file give, for one set of parameters.
class FormulaFlow {
 public:
  using Vector = Triple<std::optional<Formulas::Id>>;  ///< A zero is left out.

  /// Throws InputError for a bad formula, or one that is unphysical at some sample points.
  FormulaFlow(const Json& file, const Configuration& configuration);

  /// It lacks what problem_with_terms() adds.
  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] bool changes_in_time() const { return changes_in_time_; }
  /// What may be amiss with the formulas of the state.
  [[nodiscard]] std::vector<std::string> caveats();

  /// Tries the formulas at some points of a region. Throws InputError.
  void probe(const Grid& region, double time);

  /// The block's averages, those of b over faces or `over_cells`. Throws InputError on every rank
  /// if a value is unphysical on any. Collective.
  [[nodiscard]] ExactCase::Averages averages(const Block& block, double time,
                                             bool over_cells = false);
  /// Averages that are formed on demand, for any cell of a grid or beyond it. The result may throw
  /// InputError.
  [[nodiscard]] ExactCase::Averages averages_anywhere(const Grid& grid, double time,
                                                      bool over_cells);
  [[nodiscard]] PointState point_state(double time);

  /// These serve the file's other formulas, which may use the same definitions.
  [[nodiscard]] Formulas& formulas() { return formulas_; }
  [[nodiscard]] const std::vector<Formulas::Id>& concentrations() const { return concentrations_; }
  Vector add_vector(const Json& file, const std::string& key);
  [[nodiscard]] double value_or_nan(Formulas::Id id, const Vector3& position, double time);

 private:
  void add_scalars(const Json& scalars);
  void add_pressure(const Json& file, const Configuration& configuration);
  /// The formulas of the state that are there, with their names.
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
/// Whether it has this flag, and that is true.
bool is_set(const Json& file, std::string_view key);
/// Whether it gives this name a meaning of its own, as a parameter or a definition.
bool defines(const Json& file, std::string_view name);

/// Some points of a region, which avoid the places that a formula might single out.
std::vector<Vector3> probe_points(const Grid& region);

}  // namespace mhdbench
