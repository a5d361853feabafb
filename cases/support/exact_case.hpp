#pragma once

#include "cases/case.hpp"
#include "solver/diagnostics/cell_values.hpp"

namespace mhdbench {

/// A case whose exact solution is known at all times.
class ExactCase : public Case {
 public:
  using Case::Case;

  /// The exact averages over one of a block's cells; those of b are over its lower faces.
  using Averages = std::function<CellValues(const Index3& cell)>;

  /// Work that many cells share belongs here, not in the function that is returned.
  /// Take all positions from the block's grid, which may be shifted against the problem's.
  [[nodiscard]] virtual Averages exact(const Block& block, double time) const = 0;
  /// Whether several threads may call such a function at once. A run on a GPU then measures its
  /// errors on all of the host's cores.
  [[nodiscard]] virtual bool has_pure_averages() const { return false; }
  /// The exact state with b averaged over the cells.
  [[nodiscard]] virtual Averages exact_over_cells(const Block& block, double time) const;
  /// The exact state as a code with this representation holds it. For a code with a potential, it
  /// has the exact b at the cells. Point values need a point_state().
  [[nodiscard]] Averages exact_as(const Representation& form, const Block& block,
                                  double time) const;

  void initialise(const Block& block, State& state) const override;

  /// Root-mean-square errors over all cells: `l2_error` over all stored variables, then
  /// `l2_error_v` over the three of momentum and `l2_error_b` over the three of b.
  [[nodiscard]] Metrics measure(const Block& block, const State& state, double time) const override;

  /// By default, warns if the box is not periodic, since the exact solution assumes that it is.
  [[nodiscard]] std::vector<std::string> caveats() const override;

  /// The exact averages at any time.
  using Truth = std::function<Averages(double time)>;
  /// Like measure(), but compares with `truth`. Override this to add metrics that are valid whether
  /// b is on faces or at cells.
  [[nodiscard]] virtual Metrics measure_against(const Block& block, const State& state, double time,
                                                const Truth& truth) const;

  /// Like conclude(), for metrics that compare the final state with the exact one, `truth`.
  [[nodiscard]] virtual Metrics conclude_against(const Block& /*block*/, const State& /*state*/,
                                                 double /*time*/, const Representation& /*form*/,
                                                 const Averages& /*truth*/) const {
    return {};
  }

  /// `l1_error` and `max_error` over all stored variables, then all three norms of each, such as
  /// `l2_error_density`. They are measured at the end of a run, and not in its series.
  [[nodiscard]] virtual Metrics error_norms(const Block& block, const State& state,
                                            const Averages& truth) const;
};

/// Stores the averages in the block's cells and on their lower faces.
void set_averages(const Block& block, const ExactCase::Averages& averages, State& state);

}  // namespace mhdbench
