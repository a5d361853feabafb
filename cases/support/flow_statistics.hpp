#pragma once

#include "cases/series.hpp"

namespace mhdbench {

/// Teissier and Müller's L / 2√(2E/ρ) for a mean kinetic energy E, with L = ρ = 1.
double turnover_time(double kinetic_energy);

/// The internal energy of a gas with ρ = 1 and a sound speed of 1.
inline double initial_internal_energy(double gamma) { return 1 / (gamma * (gamma - 1)); }

/// The turnover time and the run's length in it, the drift of the sound speed from 1, and the means
/// over the rows from `average_from` on. A run with too few such rows has no means, and takes its
/// turnover time from all rows.
Metrics flow_statistics(const Series& series, double average_from);

/// For such a gas that receives energy at `rate` and keeps it: the gain over rate · time, and the
/// settled rows against the paper's estimates of the sound speed and the Mach number.
/// `guide_energy` is the magnetic energy that it had at the start.
Metrics heating_balance(const Series& series, double average_from, double gamma, double rate,
                        double guide_energy = 0);

}  // namespace mhdbench
