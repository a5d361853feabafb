#pragma once

#include <filesystem>

#include "cases/configuration.hpp"
#include "harness/foreign/curl.hpp"

namespace mhdbench {

/// The state of a case on the whole grid, in this process alone and without a solver. It needs MPI
/// only if the case itself calls it.
class CaseState {
 public:
  /// Throws InputError if the case's parameters are invalid, the grid too large for memory, or
  /// `time` is not 0 and the case has no exact solution.
  /// Point values need a case for which obstacle_to_form() is empty.
  explicit CaseState(Configuration configuration, double time = 0, Representation form = {});

  [[nodiscard]] const Configuration& configuration() const { return configuration_; }
  [[nodiscard]] const Case& subject() const { return *subject_; }
  [[nodiscard]] const Representation& form() const { return form_; }
  /// The representation of the solution's own arrays. Averages are always held with b on faces.
  [[nodiscard]] Representation held() const {
    return form_.has_points() ? form_ : Representation{};
  }
  /// The potential and the mean field are set only if the form has a potential.
  [[nodiscard]] const CentredVector& potential() const { return potential_; }
  [[nodiscard]] const Vector3& mean_field() const { return mean_field_; }
  [[nodiscard]] const Solution& solution() const { return solution_; }
  [[nodiscard]] Solution& solution() { return solution_; }

  /// Writes a snapshot that names the problem. Its cell-centred b is exact where the case knows
  /// that.
  void write(const std::filesystem::path& path) const;

 private:
  void take_point_values();
  [[nodiscard]] CellFields field_at_cells() const;

  Configuration configuration_;
  double time_;
  Representation form_;
  std::unique_ptr<Case> subject_;
  Block block_;
  Solution solution_;
  CentredVector potential_;
  Vector3 mean_field_{};
};

/// Why a case cannot give its state in this form; empty if it can.
std::string obstacle_to_form(const Case& subject, const Representation& form);

}  // namespace mhdbench
