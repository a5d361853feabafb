#include "harness/case_file/growth.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace mhdbench {
namespace {

/// The least-squares line through some points.
struct FittedLine {
  FittedLine(std::span<const double> x, std::span<const double> y) {
    const double mean_x = mean(x);
    const double mean_y = mean(y);
    double spread = 0;
    for (std::size_t i = 0; i < x.size(); ++i) {
      slope += (x[i] - mean_x) * (y[i] - mean_y);
      spread += (x[i] - mean_x) * (x[i] - mean_x);
    }
    slope /= spread;
    for (std::size_t i = 0; i < x.size(); ++i)
      misfit = std::max(misfit, std::abs(y[i] - mean_y - slope * (x[i] - mean_x)));
  }

  double slope = 0;
  double misfit = 0;  ///< The largest distance of any y from the line.
};

void leave_out(const Growth& growth, const std::string& cause, MeasuredMetrics& found) {
  found.doubts.push_back(fmt::format("the measure {} is left out: {}", growth.name, cause));
}

bool has_logarithm(const Growth& growth, double time, double value, MeasuredMetrics& found) {
  if (value > 0 && std::isfinite(value)) return true;
  leave_out(growth,
            fmt::format("{} is {:g} at t = {:g}, and must be positive; choose another window, or "
                        "measure an amplitude or a square",
                        growth.column, value, time),
            found);
  return false;
}

void fit_rate(const Growth& growth, std::span<const double> times, std::span<const double> values,
              MeasuredMetrics& found) {
  constexpr std::size_t kFewestRows = 4;
  if (times.size() < kFewestRows) {
    leave_out(growth,
              fmt::format("the series has {} rows from t = {:g} to {:g}, and a fit needs {}; lower "
                          "series_interval, or widen the window",
                          times.size(), growth.from, growth.to, kFewestRows),
              found);
    return;
  }
  std::vector<double> logarithms;
  for (std::size_t i = 0; i < times.size(); ++i) {
    if (!has_logarithm(growth, times[i], values[i], found)) return;
    logarithms.push_back(std::log(values[i]));
  }
  const FittedLine line(times, logarithms);
  append(found.metrics, {{growth.name, line.slope}, {growth.misfit_name(), line.misfit}});

  // A parabola has this misfit if the slopes of its halves differ by 6 %.
  constexpr double kShareOfGrowth = 0.01;
  constexpr double kRoundOff = 1e-10;
  if (line.misfit <= kShareOfGrowth * std::abs(line.slope) * (growth.to - growth.from) + kRoundOff)
    return;
  const std::size_t half = times.size() / 2;
  const std::span<const double> all = logarithms;
  found.doubts.push_back(fmt::format(
      "{} is not exponential from t = {:g} to {:g}, so {} = {:.4g} is only a mean rate. The halves "
      "of the window give {:.4g} and {:.4g}, and the logarithm is up to {:.2g} off the fit. Choose "
      "a window after the transients and before saturation",
      growth.column, growth.from, growth.to, growth.name, line.slope,
      FittedLine(times.first(half), all.first(half)).slope,
      FittedLine(times.subspan(half), all.subspan(half)).slope, line.misfit));
}

}  // namespace

void Growth::measure_in(const Series& series, MeasuredMetrics& found) const {
  if (!series.has(column)) {
    leave_out(*this, fmt::format("the series of this run has no column {}", column), found);
    return;
  }
  const std::vector<double>& all = series["time"];
  const auto begin = std::ranges::lower_bound(all, from);
  const std::span<const double> times(begin, std::ranges::upper_bound(all, to));
  const auto values = std::span(series[column]).subspan(begin - all.begin(), times.size());
  if (kind == Kind::kRate) {
    fit_rate(*this, times, values, found);
  } else if (!times.empty() && times.front() == from && times.back() == to) {
    measure_between(values.front(), values.back(), found);
  } else {
    leave_out(
        *this,
        fmt::format("the series has no row at t = {:g} or at {:g}, as when a resume has moved "
                    "the window; start the run again",
                    from, to),
        found);
  }
}

void Growth::measure_between(double first, double last, MeasuredMetrics& found) const {
  if (!has_logarithm(*this, from, first, found) || !has_logarithm(*this, to, last, found)) return;
  const double value =
      kind == Kind::kRate ? (std::log(last) - std::log(first)) / (to - from) : last / first;
  if (std::isfinite(value)) {
    found.metrics.push_back({name, value});
  } else {
    leave_out(*this, "it overflows; choose a shorter window", found);
  }
}

}  // namespace mhdbench
