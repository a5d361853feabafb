#pragma once

#include "cases/support/sampled.hpp"
#include "harness/case_file/formulas.hpp"

namespace mhdbench {

/// The flow that the formulas of a case file give, for one set of parameters.
class FormulaFlow {
 public:
  /// Throws InputError for a bad formula, or one that is unphysical at some sample points.
  FormulaFlow(const Json& file, const Configuration& configuration);

  [[nodiscard]] const Problem& problem() const { return problem_; }
  [[nodiscard]] bool changes_in_time() const { return changes_in_time_; }

  /// Tries the formulas at some points. Throws InputError.
  void probe(double time);

  /// The block's averages, those of b over faces or `over_cells`. Throws InputError on every rank
  /// if a value is unphysical on any. Collective.
  [[nodiscard]] ExactCase::Averages averages(const Block& block, double time,
                                             bool over_cells = false);
  [[nodiscard]] PointState point_state(double time);

 private:
  using Vector = Triple<std::optional<Formulas::Id>>;  ///< A zero is left out.

  Formulas::Id add(const Json& formula, const std::string& what);
  Vector add_vector(const Json& file, const std::string& key);
  [[nodiscard]] CellValues gas_at(const Vector3& position, double time);
  [[nodiscard]] PointField field_at(double time);

  Formulas formulas_;
  Problem problem_;
  bool changes_in_time_ = false;
  Formulas::Id density_;
  std::optional<Formulas::Id> pressure_;
  Vector velocity_;
  Vector field_;
  Vector potential_;
};

/// Whether a case file has a magnetic field.
bool has_field(const Json& file);

}  // namespace mhdbench
