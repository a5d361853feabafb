#pragma once

#include "harness/report/figure.hpp"
#include "harness/report/overlay.hpp"
#include "harness/verify/reference.hpp"

namespace mhdbench {

/// Convergence and work against precision; none unless a scheme has two grids.
std::vector<Figure> accuracy_figures(const Study& study, const Reference& paper);

/// Each metric against a parameter, if the runs differ in just that parameter, a number.
std::vector<Figure> scan_figures(const CaseGroup& group);
/// Every column of the time series.
std::vector<Figure> series_figures(const Overlay& overlay);
/// The energy spectra, plain and compensated by k^(5/3).
std::vector<Figure> spectrum_figures(const Overlay& overlay);
/// The final state of runs on a line, beside the exact solution.
std::vector<Figure> profile_figures(const Overlay& overlay);
/// The slices, on one scale.
std::vector<Figure> map_figures(const Overlay& overlay);

/// The run's error map, if it has one.
std::vector<Figure> error_figures(const Result& run);

/// A name of a column or a metric, as an axis shows it.
std::string in_words(std::string_view name);
/// Whether the curves of a panel differ from one value by more than round-off, given the size that
/// values of their kind have.
bool shows_change(const Panel& panel, double size);

/// The formal order of the run's scheme. For another code, it is the declared order, if any.
std::optional<int> formal_order(const Result& run);

/// Each scheme keeps its colour in all figures.
std::size_t colour_of(const RunId& id);

}  // namespace mhdbench
