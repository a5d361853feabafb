#pragma once

#include <map>

#include "cases/configuration.hpp"
#include "cases/representation.hpp"
#include "harness/case_file/formulas.hpp"
#include "harness/case_file/growth.hpp"
#include "harness/case_file/mode_amplitude.hpp"
#include "solver/fields/cell_values.hpp"

namespace mhdbench {

/// What a case file asks for under "measures": volume means and amplitudes of Fourier modes, which
/// are taken of one state, and growth rates and amplifications, which take several.
class OwnMeasures {
 public:
  /// Throws InputError.
  OwnMeasures(const Json& file, const Configuration& configuration, const Problem& problem);

  /// A warning, with a remedy, for each measure that this grid or end time rules out.
  [[nodiscard]] const std::vector<std::string>& caveats() const { return caveats_; }

  /// The ends of the windows, in rising order. They may include the start and the end of the run.
  [[nodiscard]] std::vector<double> times_needed() const;
  /// The times at which the series needs a row: times_needed(), and the starts of windows that end
  /// after the run, since a resume may complete them.
  [[nodiscard]] std::vector<double> row_times() const;

  /// The means and amplitudes of our own solution, from point values at its scheme's order. A value
  /// may be NaN. Collective.
  [[nodiscard]] Metrics of_solution(const Solution& solution, double time) const;
  /// The measures of any code's state. Its values stand for those at the cells' centres, which is
  /// of second order for averages. If b is on faces, the state needs its halos, as after
  /// Solution::complete(). Values that are not finite are left out. Collective.
  [[nodiscard]] Metrics of_state(const Block& block, const State& state, const Representation& form,
                                 double time) const;

  /// The metrics of our own run: the finite ones of its `last` measures, and the growth in each
  /// window that its series has reached the end of.
  [[nodiscard]] MeasuredMetrics conclude(const Metrics& last, const Series& series) const;
  /// The growth rates and amplifications from the metrics at each of times_needed(), for a code
  /// that has no series. They may be of any metric there, such as kinetic_energy.
  [[nodiscard]] MeasuredMetrics growth_between(const std::map<double, Metrics>& measured) const;

 private:
  /// The variables that a measure may name.
  struct Point {
    double density = 1;
    double pressure = 1;
    Vector3 velocity{};
    Vector3 b{};
    std::array<double, kMostScalars> concentrations{};
  };

  /// A volume mean, unless it has a mode.
  struct OfState {
    std::string name;
    Formulas::Id formula;
    std::optional<FourierMode> mode;
  };

  /// These two run before bind_state(), since mode numbers and windows must not depend on the
  /// state.
  std::optional<FourierMode> read_mode(const std::string& name, const Json& entry,
                                       const Grid& grid);
  void read_growth(const std::string& name, const Json& entry, Growth::Kind kind,
                   const std::vector<std::string>& columns, const Problem& problem);
  void bind_state();
  void drop_unresolved_modes(const Grid& grid);
  [[nodiscard]] Metrics of_points(const Block& block, double time,
                                  const std::function<CellValues(const Index3&)>& values_at) const;

  Physics physics_;
  mutable Formulas formulas_;
  mutable Point point_;
  std::vector<OfState> of_state_;
  std::vector<Growth> growths_;
  std::vector<double> early_starts_;  ///< The starts of windows that end after the run.
  std::vector<std::string> caveats_;
};

/// Null if the case file has no "measures". Throws InputError.
std::shared_ptr<const OwnMeasures> read_measures(const Json& file,
                                                 const Configuration& configuration,
                                                 const Problem& problem);

}  // namespace mhdbench
