#pragma once

#include "harness/paper/evidence.hpp"
#include "harness/results/result.hpp"
#include "harness/verify/reference.hpp"

namespace mhdbench {

struct Evidence {
  std::string ours;
  Judgement judgement;
};

/// Judges each claim of the paper from results. A function returns nothing if its runs are missing.
class Claims {
 public:
  Claims(const std::vector<Result>& results, const Reference& paper)
      : results_(results), paper_(paper) {}

  /// Runs of one problem that differ in their grids.
  struct Family {
    std::string case_name;
    int dimensions = 3;
    std::vector<Setting> changes;
    Index least_side = 0;  ///< Coarser grids do not count.
  };

  [[nodiscard]] std::optional<Evidence> order(const Scheme& scheme, const Family& family) const;
  /// Applies the rule of order() to the three finest rows of the paper's own vortex table.
  [[nodiscard]] std::optional<Evidence> order_in_the_paper(const Scheme& scheme) const;
  [[nodiscard]] std::optional<Evidence> collapse(const Scheme& scheme, int dimensions) const;
  [[nodiscard]] std::optional<Evidence> gain_of_s6() const;
  [[nodiscard]] std::optional<Evidence> step_costs(const std::vector<std::string>& names) const;
  [[nodiscard]] std::optional<Evidence> calibrated_sink() const;
  [[nodiscard]] std::optional<Evidence> kinetic_energy() const;
  /// Judges whether the inertial range widens from each scheme to the next, on the finest grid on
  /// which all of them have run.
  [[nodiscard]] std::optional<Evidence> widening(const std::string& case_name,
                                                 const std::vector<std::string>& names) const;

 private:
  using Runs = std::vector<const Result*>;

  [[nodiscard]] Index finest_common_side(const std::string& case_name,
                                         const std::vector<std::string>& names) const;
  /// The finished runs on the three finest grids, or on as many as there are, from coarse to fine.
  [[nodiscard]] Runs finest_grids(const Family& family, const std::string& scheme) const;
  /// The finished runs on n³ cells with these changes, one for each seed; the default comes first.
  [[nodiscard]] Runs seeds_of(const std::string& case_name, const std::string& scheme, Index n,
                              const std::vector<Setting>& changes = {}) const;
  /// The runs of `cost` on the vortex with these schemes unaltered, on the largest grid that has
  /// them all.
  [[nodiscard]] Runs timed(const std::vector<std::string>& names) const;

  const std::vector<Result>& results_;
  const Reference& paper_;
};

}  // namespace mhdbench
