#pragma once

#include "solver/forcing/settings.hpp"
#include "solver/support/random.hpp"

namespace mhdbench {

/// A vector field whose modes are independent Ornstein-Uhlenbeck processes that start from zero.
///
/// The process takes exact steps on its own lattice of times, and is interpolated in between. So
/// one seed gives one history, whatever the grid, the scheme and the time step.
class OrnsteinUhlenbeck {
 public:
  static constexpr int kStepsPerCorrelationTime = 64;

  /// Throws InputError if the band has no mode, or one that the grid cannot resolve.
  OrnsteinUhlenbeck(const Grid& grid, const Forcing::Band& band, double solenoidal_weight,
                    double correlation_time, Random random);

  /// Returns the field at a time. Going back beyond a point of the lattice, as a step that is taken
  /// again at half its size may, replays the history from its start.
  FourierVector at(double time);
  /// Returns at() up to a factor, for a force whose amplitude is set separately. Before the first
  /// point of the lattice the field is a multiple of its value there, and may be too small to
  /// square.
  FourierVector pattern_at(double time) { return at(std::max(time, lattice_step_)); }

 private:
  struct Mode {
    Index3 index;
    Vector3 k;
    Complex3 before{};
    Complex3 after{};
  };

  void advance();

  std::vector<Mode> modes_;
  Index bandwidth_;
  double solenoidal_weight_;
  double lattice_step_;
  Random random_;
  std::uint64_t steps_ = 0;  ///< The lattice point of `after`.
};

}  // namespace mhdbench
