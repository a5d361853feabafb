#pragma once

#include "harness/output/table.hpp"
#include "harness/report/figure.hpp"
#include "harness/report/study.hpp"
#include "harness/verify/reference.hpp"

/// The tables and figures that serve only to compare with the paper. Each is empty if the results
/// do not bear on it.
namespace mhdbench {

/// A verdict on each claim of the paper.
Table claims_table(const std::vector<Result>& results, const Reference& paper);

/// The paper's rows of the vortex for which there is no result, each with its command and its
/// likely cost.
Table not_run_table(const std::vector<Result>& results, const Reference& paper);

/// The energies and the rescaled errors of a study of `decay`.
std::vector<Figure> decay_figures(const Study& study);

/// Kinetic energy, sound speed and Mach number of the energy-sink runs that have settled.
std::vector<Figure> energy_sink_figures(const std::vector<Result>& results, const Reference& paper);

struct Exhibits {
  std::vector<Figure> figures;
  std::vector<Table> tables;
};

/// The exhibits for the section of one case, besides those of its studies.
Exhibits exhibits_of_case(std::string_view name, const std::vector<Result>& results,
                          const Reference& paper);

}  // namespace mhdbench
