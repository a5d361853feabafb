#pragma once

#include <complex>
#include <vector>

#include "solver/parallel/block.hpp"

namespace mhdbench {

using Complex = std::complex<double>;
using Complex3 = Triple<Complex>;

/// How a field is sampled along one axis.
enum class Sampling : std::uint8_t { kAverage, kCentre, kLowerFace, kUpperFace };

inline constexpr Triple<Sampling> kCellAverage{Sampling::kAverage, Sampling::kAverage,
                                               Sampling::kAverage};
inline constexpr Triple<Sampling> kCellCentre{Sampling::kCentre, Sampling::kCentre,
                                              Sampling::kCentre};

constexpr Triple<Sampling> face_average(Axis normal) {
  return per_axis(
      [=](Axis axis) { return axis == normal ? Sampling::kLowerFace : Sampling::kAverage; });
}

constexpr Triple<Sampling> edge_average(Axis edge) {
  return per_axis(
      [=](Axis axis) { return axis == edge ? Sampling::kAverage : Sampling::kUpperFace; });
}

/// The wave vector of a mode, which counts whole waves across the box along each axis.
Vector3 wave_vector(const Grid& grid, const Index3& mode);

/// Unless the grid is periodic, throws an InputError that says that `what` needs a periodic box.
void require_periodic(const Grid& grid, std::string_view what);

/// Whether a mode is constant along the grid's inactive axes.
inline bool resolves(const Grid& grid, const Index3& mode) {
  return std::ranges::all_of(kAxes,
                             [&](Axis axis) { return grid.active(axis) || mode[axis] == 0; });
}

/// A real, periodic field of few modes: Re Σ c(mode) exp(i k·(x − the grid's lower corner)).
class FourierSeries {
 public:
  /// Holds the modes up to `bandwidth` along each axis; all start as zero.
  explicit FourierSeries(Index bandwidth = 0);

  /// The series through samples at the lower corners of (2·bandwidth + 1)³ cells, x fastest.
  static FourierSeries fit(Index bandwidth, const std::vector<double>& samples);
  /// Adds a multiple of a series with the same bandwidth.
  void add(double weight, const FourierSeries& other);

  [[nodiscard]] Index bandwidth() const { return bandwidth_; }
  [[nodiscard]] Box modes() const;
  [[nodiscard]] Complex& operator[](const Index3& mode) { return coefficients_[place(mode)]; }
  [[nodiscard]] Complex operator[](const Index3& mode) const { return coefficients_[place(mode)]; }

  /// Adds exact samples to `field` on a box of a block, which may reach into the halo. The sum
  /// runs axis by axis, so a cell's bits do not depend on the decomposition.
  void add_to(const Block& block, const Box& box, const Triple<Sampling>& sampling,
              View field) const;
  /// Replaces the field by the series.
  void write_to(const Block& block, const Box& box, const Triple<Sampling>& sampling,
                View field) const;

 private:
  [[nodiscard]] Index place(const Index3& mode) const;

  Index bandwidth_;
  std::vector<Complex> coefficients_;
};

using FourierVector = Triple<FourierSeries>;

inline FourierVector fourier_vector(Index bandwidth) {
  return per_axis([=](Axis) { return FourierSeries(bandwidth); });
}

/// The edges whose electric field changes a block's faces.
inline Box edges_of(const Block& block) { return block.edges(); }

/// E = −i k × f / k², which solves −∇×E = f for the solenoidal part of f.
FourierVector electric_field_of(const FourierVector& force, const Grid& grid);

/// The part of `amplitude` along a wave vector that is not zero.
Complex3 longitudinal_part(const Complex3& amplitude, const Vector3& k);

}  // namespace mhdbench
