#pragma once

#include "cases/support/exact_case.hpp"
#include "solver/spectral/fourier_series.hpp"

namespace mhdbench {

/// The Fourier series of all variables.
struct FourierState {
  FourierSeries density;
  FourierVector momentum;
  FourierSeries energy;
  FourierVector b;

  /// The fit is exact if the function has no mode beyond `bandwidth` along any axis.
  static FourierState fit(const Grid& grid, Index bandwidth,
                          const std::function<CellValues(const Vector3& position)>& function);
  static FourierState zero(Index bandwidth);

  void add(double weight, const FourierState& other);
  /// Adds cell averages of the fluid's variables, as many as `fluid` has.
  void add_fluid_to(const Block& block, CellFields& fluid) const;
  /// Adds all variables as a source. Only the solenoidal part of b, without its mean, acts.
  void add_to(const Block& block, Rate& rate) const;
};

/// A case whose exact solution has few Fourier modes. A subclass gives point values, from which
/// this class computes exact averages on any grid.
class BandLimitedCase : public ExactCase {
 public:
  BandLimitedCase(Problem problem, Index bandwidth)
      : ExactCase(std::move(problem)), bandwidth_(bandwidth) {}

  [[nodiscard]] virtual CellValues at(const Vector3& position, double time) const = 0;

  [[nodiscard]] Averages exact(const Block& block, double time) const final;
  [[nodiscard]] Averages exact_over_cells(const Block& block, double time) const override;
  [[nodiscard]] PointState point_state(double time) const override;

 private:
  [[nodiscard]] Averages averages_at(const Block& block, double time, FieldPlace place) const;

  Index bandwidth_;
};

/// The potential Re(i k×b exp(ik·x))/k² of the solenoidal field Re(b exp(ik·x)).
Vector3 potential_of_wave(const Vector3& k, const Complex3& b, const Vector3& position);

/// A right-handed, orthonormal frame whose first vector points along `direction`.
Triple<Vector3> frame_along(const Vector3& direction);

}  // namespace mhdbench
