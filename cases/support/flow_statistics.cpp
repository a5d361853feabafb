#include "cases/support/flow_statistics.hpp"

#include <algorithm>
#include <cmath>

namespace mhdbench {

namespace {

constexpr std::size_t kFewestSamples = 16;

double largest_deviation(const std::vector<double>& values, double from) {
  const auto [lowest, highest] = std::ranges::minmax(values);
  return std::max(highest - from, from - lowest);
}

}  // namespace

double turnover_time(double kinetic_energy) { return 1 / (2 * std::sqrt(2 * kinetic_energy)); }

Metrics flow_statistics(const Series& series, double average_from) {
  const Series settled = series.from(average_from);
  const bool has_means = settled.rows() >= kFewestSamples;
  const double turnover = turnover_time(mean((has_means ? settled : series)["kinetic_energy"]));
  Metrics metrics{{"turnover_times", series["time"].back() / turnover}};
  if (std::isfinite(turnover)) metrics.push_back({"turnover_time", turnover});
  metrics.push_back({"sound_speed_deviation", largest_deviation(series["sound_speed"], 1)});
  for (const std::string name : {"kinetic_energy", "magnetic_energy", "rms_mach"}) {
    if (!has_means || !settled.has(name)) continue;
    metrics.push_back({"mean_" + name, mean(settled[name])});
    metrics.push_back({"mean_" + name + "_error", batch_error(settled[name])});
  }
  return metrics;
}

/// The paper expects c² = γ(γ − 1)(U₀ + εt − E) and Mach = √(2E_kinetic) / c, where E is the mean
/// energy of the turbulence.
Metrics heating_balance(const Series& series, double average_from, double gamma, double rate,
                        double guide_energy) {
  const std::vector<double>& total = series["total_energy"];
  const double injected = rate * series["time"].back();
  if (injected <= 1e-12 * total.front()) return {};  // It is lost in the round-off of the total.
  Metrics metrics{{"energy_growth", (total.back() - total.front()) / injected}};

  const Series settled = series.from(average_from);
  if (settled.rows() < kFewestSamples) return metrics;
  const double kinetic = mean(settled["kinetic_energy"]);
  const double magnetic =
      settled.has("magnetic_energy") ? mean(settled["magnetic_energy"]) - guide_energy : 0;
  std::vector<double> sound;
  std::vector<double> mach;
  for (std::size_t row = 0; row < settled.rows(); ++row) {
    const double internal =
        initial_internal_energy(gamma) + rate * settled["time"][row] - kinetic - magnetic;
    const double estimate = std::sqrt(gamma * (gamma - 1) * internal);
    sound.push_back(settled["sound_speed"][row] / estimate);
    mach.push_back(settled["rms_mach"][row] * estimate / std::sqrt(2 * kinetic));
  }
  append(metrics, {{"sound_speed_estimate_deviation", largest_deviation(sound, 1)},
                   {"mach_to_estimate", mean(mach)}});
  return metrics;
}

}  // namespace mhdbench
