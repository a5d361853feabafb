#pragma once

#include <functional>
#include <optional>

#include "solver/fields/given_state.hpp"
#include "solver/forcing/settings.hpp"
#include "solver/scheme.hpp"
#include "solver/state.hpp"

namespace mhdbench {

/// Adds a given function of space and time to the rate: cell averages on the block's cells, and
/// edge averages of an electric field on its edges. The block includes any padding.
using ExternalSource = std::function<void(const Block&, double time, Rate&)>;

/// A given function of space and time. It is absent if `set` is empty.
struct GivenField {
  /// Writes the field's components for a block on the host, which includes any padding. It must not
  /// throw.
  std::function<void(const Block&, double time, View field)> set;
  bool steady = false;   ///< A steady field is evaluated only once.
  bool uniform = false;  ///< Whether it is the same everywhere.
};

/// Everything that defines a run, except its initial state.
struct Problem {
  Grid grid;
  Physics physics;
  Scheme scheme;
  double end_time = 0;
  std::optional<Forcing> forcing;
  std::optional<SteadyForce> steady_force;  ///< Not together with random forcing.
  ExternalSource source;
  /// The ranks along each axis. Results do not depend on it; by default the cheapest is chosen.
  std::optional<Index3> split;
  /// The caller stops after this many steps, if not 0. The end time may then be out of reach.
  std::int64_t max_steps = 0;
  /// The longest step at a given time, for a source with a time scale of its own.
  std::function<double(double time)> step_limit;
  double start_time = 0;         ///< The time of the initial state.
  Device device = Device::kCpu;  ///< Where the steps are taken. Results do not depend on it.
  /// A given acceleration, such as gravity: three components at the centres of the cells. Set
  /// Grid::stratified along the axes on which it acts.
  GivenField acceleration{};
  GivenField heating{};  ///< The power per volume, as cell averages.
  /// A rate of b for which no electric field is known: three components, as averages over the
  /// block's faces. It must have no divergence.
  GivenField magnetic_source{};
  GivenState given{};
  /// Times before the end on which a step must land exactly, in rising order.
  std::vector<double> stops{};
};

/// Throws an InputError that says what is wrong with the problem, if anything is.
void validate(const Problem& problem);

/// The fewest cells that a rank needs along each axis that is split.
Index3 least_sides_of(const Problem& problem);

/// The bytes that all ranks together need on their hosts, to within about a tenth. The problem must
/// be valid.
double memory_estimate(const Problem& problem, const Index3& split);
/// The bytes that the ranks need on their GPUs, without what the driver takes.
double gpu_memory_estimate(const Problem& problem, const Index3& split);

}  // namespace mhdbench
