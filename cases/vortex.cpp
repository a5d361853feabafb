// The 3D MHD vortex of Mignone, Tzeferacos and Bodo (2010), at Teissier and Müller's low Mach
// number. With g = exp(φ(1 − r²)), it is in equilibrium and drifts with the mean flow:
//
//   ρ = 1,   v = (1, 1, 2) + κ g (−y, x, 0),   b = μ g (−y, x, 0) = ∇ × (0, 0, μ g / 2φ),
//   p = p₀ + [μ² (1 − 2φ (x² + y²)) − κ²] g² / 4φ.
//
// No force acts along z, so each plane is in equilibrium by itself. The 2D form is that of z = 0.

#include <numbers>

#include "cases/support/common.hpp"
#include "cases/support/exact_case.hpp"
#include "cases/support/quadrature.hpp"
#include "solver/diagnostics/volume_mean.hpp"

namespace mhdbench {
namespace {

constexpr double kPhi = 1.75;
constexpr double kKappa = 1 / (2 * std::numbers::pi);
constexpr double kMu = kKappa;
constexpr Vector3 kDrift{1, 1, 2};

/// g is a product of one factor h = exp(φ(⅓ − x²)) for each axis, so every average over a cell is
/// a sum of products of these averages over its sides.
struct Moments {
  double h;
  double x_h;
  double h2;
  double x2_h2;
  double h_at_lower_face;
  double h_at_upper_face;
};

double from_vortex(const Grid& grid, Axis axis, double x, double time) {
  if (axis == kZ && !grid.active(kZ)) return 0.0;
  return std::remainder(x - kDrift[axis] * time, grid.length[axis]);
}

double factor_h(double x) { return std::exp(kPhi * (1.0 / 3 - x * x)); }

Moments moments_at(double x) {
  return {factor_h(x),
          x * factor_h(x),
          factor_h(x) * factor_h(x),
          x * x * factor_h(x) * factor_h(x),
          0,
          0};
}

Moments moments_of(const Grid& grid, Axis axis, Index cell, double time) {
  const auto from_centre = [&](double x) { return from_vortex(grid, axis, x, time); };
  const auto average = [&](auto f) {
    static const std::vector<QuadratureNode> nodes = gauss_legendre(30);
    double sum = 0;
    for (const auto [offset, weight] : nodes) {
      sum += weight * f(from_centre(grid.centre(axis, cell) + offset * grid.spacing(axis)));
    }
    return sum;
  };
  return {average(factor_h),
          average([&](double x) { return x * factor_h(x); }),
          average([&](double x) { return factor_h(x) * factor_h(x); }),
          average([&](double x) { return x * x * factor_h(x) * factor_h(x); }),
          factor_h(from_centre(grid.face(axis, cell))),
          factor_h(from_centre(grid.face(axis, grid.wrapped(axis, cell + 1))))};
}

/// ½ρ(v − drift)² + ½b², from cell averages of ρ and ρv and from b on faces.
double fluctuating_energy(const CellValues& q) {
  const Vector3 swirl = q.velocity() - kDrift;
  return 0.5 * q.density * dot(swirl, swirl) + q.magnetic_energy();
}

class Vortex : public ExactCase {
 public:
  Vortex(const Configuration& configuration, const Vector3& length)
      : ExactCase(common_problem(configuration, length, -0.5 * length)),
        ambient_pressure_(configuration.parameters.real("pressure")) {}

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    Triple<std::vector<Moments>> moments;
    for (const Axis axis : kAxes) {
      for (Index i = 0; i < block.cells().end[axis]; ++i) {
        moments[axis].push_back(
            moments_of(block.grid(), axis, block.global(along(axis, i))[axis], time));
      }
    }
    return [this, moments](const Index3& cell) {
      return averages(moments[kX][cell[kX]], moments[kY][cell[kY]], moments[kZ][cell[kZ]]);
    };
  }

  [[nodiscard]] bool has_pure_averages() const override { return true; }

  [[nodiscard]] PointState point_state(double time) const override {
    const auto moments = [time, &grid = problem().grid](const Vector3& position) {
      return per_axis(
          [&](Axis axis) { return moments_at(from_vortex(grid, axis, position[axis], time)); });
    };
    return {.values =
                [this, moments](const Vector3& position) {
                  const Triple<Moments> m = moments(position);
                  CellValues values = averages(m[kX], m[kY], m[kZ]);
                  values.b = kMu * m[kZ].h * Vector3{-m[kX].h * m[kY].x_h, m[kX].x_h * m[kY].h, 0};
                  return values;
                },
            .potential =
                [moments](const Vector3& position) {
                  const Triple<Moments> m = moments(position);
                  return Vector3{0, 0, kMu / (2 * kPhi) * m[kX].h * m[kY].h * m[kZ].h};
                }};
  }

  [[nodiscard]] Metrics measure_against(const Block& block, const State& state, double time,
                                        const Truth& truth) const override {
    const Averages initial = truth(0);
    const auto [before, after] = volume_means_of_pure(block, [&](const Index3& cell) {
      return std::array{fluctuating_energy(initial(cell)),
                        fluctuating_energy(cell_values(state.fluid, state.magnetic, cell))};
    });
    Metrics metrics = ExactCase::measure_against(block, state, time, truth);
    metrics.insert(metrics.begin() + 1, {"energy_loss", (before - after) / before});
    return metrics;
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    if (problem().grid.active(kX) && problem().grid.active(kY)) return ExactCase::caveats();
    return {
        "the vortex turns in the plane of x and y, so its averages on this grid are no solution; "
        "give both axes more than one cell"};
  }

 private:
  [[nodiscard]] CellValues averages(const Moments& x, const Moments& y, const Moments& z) const {
    const Vector3 swirl{-kKappa * x.h * y.x_h * z.h, kKappa * x.x_h * y.h * z.h, 0};
    const double g2 = x.h2 * y.h2 * z.h2;
    const double radius2_g2 = (x.x2_h2 * y.h2 + x.h2 * y.x2_h2) * z.h2;
    const double pressure =
        ambient_pressure_ +
        (kMu * kMu * (g2 - 2 * kPhi * radius2_g2) - kKappa * kKappa * g2) / (4 * kPhi);
    const double kinetic_and_magnetic = 0.5 * dot(kDrift, kDrift) + dot(kDrift, swirl) +
                                        0.5 * (kKappa * kKappa + kMu * kMu) * radius2_g2;

    // The discrete curl of the potential, averaged along edges, has no divergence.
    const Grid& grid = problem().grid;
    const auto potential = [&](double hx, double hy) { return kMu / (2 * kPhi) * hx * hy * z.h; };
    const double corner = potential(x.h_at_lower_face, y.h_at_lower_face);
    return {
        .density = 1,
        .momentum = kDrift + swirl,
        .energy = pressure / (problem().physics.gamma - 1) + kinetic_and_magnetic,
        .b = {(potential(x.h_at_lower_face, y.h_at_upper_face) - corner) / grid.spacing(kY),
              (corner - potential(x.h_at_upper_face, y.h_at_lower_face)) / grid.spacing(kX), 0}};
  }

  double ambient_pressure_;
};

}  // namespace

CaseDefinition vortex_case() {
  // In a box shorter than 9, the vortex would feel its periodic images above round-off.
  constexpr Range kLength{9, 100};
  return {.name = "vortex",
          .summary = "a magnetised vortex that drifts through the box at Mach 0.1",
          .default_cells = 64,
          .parameters = ParameterList()
                            .with_gas()
                            .with_dissipation()
                            .add({"pressure", 360.0, "ambient pressure", kPositive})
                            .add({"length_x", 10.0, "size of the box along x", kLength})
                            .add({"length_y", 10.0, "size of the box along y", kLength})
                            .add({"length_z", 10.0, "size of the box along z", kLength})
                            .with_paper_courant()
                            .defaults({{"t_end", 10.0},
                                       {"energy_flux", "paper"},
                                       {"weno_power", 1.0},
                                       {"weno_epsilon", 1e-12}})
                            .finish(),
          .make = [](const Configuration& configuration) {
            const Vector3 length = per_axis([&](Axis axis) {
              return configuration.parameters.real(std::string("length_") + name_of(axis));
            });
            return std::make_unique<Vortex>(configuration, length);
          }};
}

}  // namespace mhdbench
