#pragma once

#include <memory>
#include <span>

#include "cases/metrics.hpp"
#include "cases/parameters.hpp"
#include "cases/point_state.hpp"
#include "cases/regime.hpp"
#include "cases/series.hpp"
#include "solver/simulation.hpp"

namespace mhdbench {

class OwnMeasures;

/// One problem with given parameters. It keeps no state of the run.
class Case {
 public:
  explicit Case(Problem problem) : problem_(std::move(problem)) {}
  Case(const Case&) = delete;
  Case& operator=(const Case&) = delete;
  virtual ~Case() = default;

  [[nodiscard]] const Problem& problem() const { return problem_; }

  /// Sets exact averages on the block's cells and their lower faces.
  virtual void initialise(const Block& block, State& state) const = 0;

  /// The state as a function of position. The result may refer to the case, so it must not outlive
  /// it. `time` is after the start only for a case with an exact solution.
  [[nodiscard]] virtual PointState point_state(double /*time*/) const { return {}; }

  /// What the case measures of a state at one time: its errors, for instance. Collective.
  [[nodiscard]] virtual Metrics measure(const Block& /*block*/, const State& /*state*/,
                                        double /*time*/) const {
    return {};
  }

  /// Like measure(), for metrics that need stencils, such as FlowGradients. It is not called for
  /// another code's run.
  [[nodiscard]] virtual Metrics diagnose(const Solution& /*solution*/, double /*time*/) const {
    return {};
  }

  /// Whether the metrics of measure() go into the time series. They always go into the result.
  [[nodiscard]] virtual bool measures_in_series() const { return true; }

  /// Like measure(), for metrics that are taken only of the final state.
  [[nodiscard]] virtual Metrics conclude(const Block& /*block*/, const State& /*state*/,
                                         double /*time*/) const {
    return {};
  }

  /// The metrics that the case derives from the time series of a run.
  [[nodiscard]] virtual Metrics summarise(const Series& /*series*/) const { return {}; }

  /// The measures that a case file defines, or null. They are taken of any code's states.
  [[nodiscard]] virtual const OwnMeasures* own_measures() const { return nullptr; }

  /// Warnings that the metrics may mislead on this grid or with these settings.
  [[nodiscard]] virtual std::vector<std::string> caveats() const { return {}; }

  [[nodiscard]] virtual Regime regime() const { return {}; }

 private:
  Problem problem_;
};

struct Configuration;

inline constexpr Index3 kCube{1, 1, 1};
inline constexpr Index3 kSquare{1, 1, 0};
inline constexpr Index3 kAlongX{1, 0, 0};

/// The grid with these proportions and `cells` cells along its longest side.
inline Index3 grid_of(Index cells, const Index3& proportions) {
  return per_axis([&](Axis axis) {
    return std::max<Index>(cells * proportions[axis] / std::ranges::max(proportions), 1);
  });
}

/// What the harness knows of a case before it runs.
struct CaseDefinition {
  std::string name;
  std::string summary;
  Index default_cells = 32;
  std::vector<Parameter> parameters;
  std::function<std::unique_ptr<Case>(const Configuration&)> make;
  /// The ratios of the cell counts along the axes; 0 for an axis along which the flow is uniform.
  Index3 proportions = kCube;
  /// A case with shocks needs a scheme or a code that captures them.
  bool has_shocks = false;

  /// The file that defines a case.
  struct Source {
    std::string content;  ///< JSON that is enough to define the case again.
    std::string path;     ///< The path to give on the command line; empty if unknown.
  };
  std::optional<Source> source{};

  [[nodiscard]] std::string default_scheme() const { return has_shocks ? "H10" : "S4"; }
};

/// The built-in cases, then those that were registered.
std::span<const CaseDefinition> cases();

/// The case of exactly this name, or null.
const CaseDefinition* case_named(std::string_view name);

/// Throws InputError for an unknown name.
const CaseDefinition& find_case(std::string_view name);

/// The library's own case of this name, even if a registered one has taken the name.
const CaseDefinition& find_built_in_case(std::string_view name);

/// Adds a case from outside the library. Call it before anything else looks at the cases. It
/// replaces a registered case of the same name. A built-in case of the same name is renamed to
/// "built-in-NAME".
void register_case(CaseDefinition definition);

/// Whether the program has added cases from outside the library.
bool has_registered_cases();

/// Adds a case that counts as one of the library's own, such as a case file that ships with it.
void register_built_in_case(CaseDefinition definition);

/// Has `add` register `count` built-in cases, but only once a case is sought that is not yet known.
void register_built_in_cases_later(std::size_t count, std::function<void()> add);

}  // namespace mhdbench
