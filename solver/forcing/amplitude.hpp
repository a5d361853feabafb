#pragma once

#include <vector>

namespace mhdbench {

/// The amplitude A at which a force injects `energy` in one Euler step:
/// ½ A² dt² · mean_square + A dt · overlap = energy.
///
/// Returns the root that is nearer to zero. For a positive overlap that is the paper's larger root;
/// for a negative one the force is reversed, since the larger root would reverse the flow in one
/// step. A force of zero gets the amplitude 0.
double injection_amplitude(double energy, double dt, double mean_square, double overlap);

/// The work that a force does in a step, as a function of its amplitude. While the flow responds
/// linearly that is a parabola, which is fitted to the last three tries.
class WorkCurve {
 public:
  /// `curvature` is an estimate of the coefficient of A², which serves until the tries give a
  /// better one.
  explicit WorkCurve(double curvature = 0) : curvature_(curvature) {}

  /// Notes a try, and returns the amplitude that comes closest to the `wanted` work. If two
  /// amplitudes do, it returns the one nearer to this try.
  double next_amplitude(double amplitude, double work, double wanted);

 private:
  struct Try {
    double amplitude;
    double work;
  };

  std::vector<Try> tries_{{0, 0}};
  double curvature_;
};

}  // namespace mhdbench
