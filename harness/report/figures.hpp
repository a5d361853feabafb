#pragma once

#include "harness/report/figure.hpp"
#include "harness/report/study.hpp"
#include "harness/verify/reference.hpp"

namespace mhdbench {

/// Convergence and work against precision; none unless a scheme has two grids.
std::vector<Figure> accuracy_figures(const Study& study, const Reference& paper);
/// The energies and the rescaled errors of a study of `decay`.
std::vector<Figure> decay_figures(const Study& study);
/// Kinetic energy, sound speed and Mach number of the energy-sink runs that have settled.
std::vector<Figure> energy_sink_figures(const std::vector<Result>& results);
std::vector<Figure> spectrum_figures(const Study& study);
std::vector<Figure> slice_figures(const Study& study);

/// For another code, the one that it declares, if any.
std::optional<int> formal_order(const Result& run);

/// Each scheme keeps its colour in all figures.
std::size_t colour_of(const RunId& id);

}  // namespace mhdbench
