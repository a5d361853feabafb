#pragma once

#include "harness/paper/evidence.hpp"
#include "harness/results/result.hpp"
#include "harness/verify/reference.hpp"

namespace mhdbench {

struct Evidence {
  std::string ours;
  Judgement judgement;
};

/// What results say of each claim of the paper; nothing where its runs are missing.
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
  /// The same judgement on the three finest rows of the paper's own table of the vortex.
  [[nodiscard]] std::optional<Evidence> order_in_the_paper(const Scheme& scheme) const;
  [[nodiscard]] std::optional<Evidence> collapse(const Scheme& scheme, int dimensions) const;
  [[nodiscard]] std::optional<Evidence> gain_of_s6() const;
  [[nodiscard]] std::optional<Evidence> step_costs(const std::vector<std::string>& names) const;
  [[nodiscard]] std::optional<Evidence> calibrated_sink() const;
  [[nodiscard]] std::optional<Evidence> kinetic_energy() const;
  /// On the finest grid on which all of these schemes have run.
  [[nodiscard]] std::optional<Evidence> widening(const std::string& case_name,
                                                 const std::vector<std::string>& names) const;

 private:
  using Runs = std::vector<const Result*>;

  [[nodiscard]] Index finest_common_side(const std::string& case_name,
                                         const std::vector<std::string>& names) const;
  /// Up to three finished runs, from coarse to fine.
  [[nodiscard]] Runs finest_grids(const Family& family, const std::string& scheme) const;
  /// The finished runs on n³ cells with these changes, one for each seed; the default comes first.
  [[nodiscard]] Runs seeds_of(const std::string& case_name, const std::string& scheme, Index n,
                              const std::vector<Setting>& changes = {}) const;
  /// Runs of `cost` on the vortex with unaltered schemes, on the largest grid that has them all.
  [[nodiscard]] Runs timed(const std::vector<std::string>& names) const;

  const std::vector<Result>& results_;
  const Reference& paper_;
};

}  // namespace mhdbench
