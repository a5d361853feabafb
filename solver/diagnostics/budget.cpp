#include "solver/diagnostics/budget.hpp"

#include <atomic>

#include "solver/diagnostics/gradients.hpp"
#include "solver/diagnostics/volume_mean.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/kernels/update.hpp"
#include "solver/stencils/interpolation.hpp"

namespace mhdbench {
namespace {

/// Takes rates to the cells' centres, one at a time, with the same stencils as the variables. So
/// the rates give the exact time derivative of the energies that summarise_flow() measures.
class CentreRates {
 public:
  explicit CentreRates(const Solution& solution)
      : solution_(solution),
        block_(solution.block()),
        halo_(block_),
        scratch_(block_.layout(), 1) {}

  /// Replaces the rates of density and momentum by their point values.
  void transform_fluid(CellFields& rate) {
    for (int variable = 0; variable < kEnergy; ++variable) {
      copy_to_scratch(rate[variable]);
      fill_halo(kFluidParities[variable]);
      to_points(scratch_[0], rate[variable]);
    }
  }

  /// ⟨b · ∂b/∂t⟩. `spare` is any field on the block's cells.
  double magnetic_power(const EdgeFields& electric, View spare) {
    double power = 0;
    for (int i = 0; i < electric.components(); ++i) {
      const Axis axis = kAxes[i];
      for_each_part(block_, block_.faces(axis), block_.layer_axis(), [&](const Box& part) {
        kernels::negative_curl(
            {block_.loop(part), axis, block_.grid().spacings(), electric[0], scratch_[0]});
      });
      fill_halo(kFaceFieldParities[axis]);
      for_each_part(block_, [&](const Box& part) {
        kernels::convolve({block_.loop(part), axis,
                           stencils::kFaceToVolume[solution_.scheme().weno.radius], scratch_[0],
                           spare});
      });
      copy_to_scratch(spare);
      fill_halo(kMagneticVector[axis]);
      to_points(scratch_[0], spare);
      to_points(solution_.cell_field()[axis], scratch_[0]);
      power += volume_means_of_pure(block_, [&](const Index3& cell) {
        return std::array{scratch_[0](cell) * spare(cell)};
      })[0];
    }
    return power;
  }

 private:
  void fill_halo(const Parity& parity) { halo_.fill(scratch_, {&parity, 1}); }

  void copy_to_scratch(ConstView field) {
    for_each_part(block_, [&](const Box& part) { copy(part, 1, field, scratch_[0]); });
  }

  void to_points(ConstView averages, View points) const {
    for_each_part(block_, [&](const Box& part) {
      kernels::transform_cells({block_.loop(part), Towards::kPoints,
                                solution_.scheme().cell_reach(), 1, averages, points});
    });
  }

  const Solution& solution_;
  const Block& block_;
  HaloExchange halo_;
  CellFields scratch_;
};

/// The kinetic and magnetic energy that leaves a cell through outflow boundaries, per volume and
/// time. The halo there repeats the cell, so the flux through the boundary is the cell's own.
double outflow_from(const Block& block, const Index3& cell, const CellValues& q, double pressure) {
  double outflow = 0;
  for (const Axis axis : kAxes) {
    const auto opens_at = [&](AxisEnd end) {
      return block.at_end(axis, end) && block.grid().boundary(axis, end) == Boundary::kOutflow;
    };
    const bool upper = cell[axis] + 1 == block.cells().end[axis] && opens_at(AxisEnd::kUpper);
    const bool lower = cell[axis] == 0 && opens_at(AxisEnd::kLower);
    if (upper == lower) continue;
    const Vector3 v = q.velocity();
    const double flux =
        (q.kinetic_energy() + pressure + dot(q.b, q.b)) * v[axis] - q.b[axis] * dot(v, q.b);
    outflow += (upper ? flux : -flux) / block.grid().spacing(axis);
  }
  return outflow;
}

/// 2 S:S − ⅔ (∇·v)²
double shear_of(const LocalFlow& flow) {
  double sum = -2 * flow.expansion() * flow.expansion() / 3;
  for (const Axis l : kAxes) {
    for (const Axis n : kAxes) {
      const double slope = flow.velocity_gradient[n][l];
      sum += slope * (slope + flow.velocity_gradient[l][n]);
    }
  }
  return sum;
}

}  // namespace

Budget budget_of(const Solution& solution, Rate& rate) {
  const Block& block = solution.block();
  const Physics& physics = solution.physics();
  CentreRates rates(solution);
  rates.transform_fluid(rate.fluid);

  // Each thread keeps the least density and pressure, negated, in an entry of its own.
  std::vector<std::array<double, 2>> negated(block.threads(), {-HUGE_VAL, -HUGE_VAL});
  std::atomic<std::size_t> threads = 0;
  const auto [omega_squared, helicity, current, shear, work, kinetic_loss] =
      volume_means_in_threads(block, [&] {
        return [&, gradients = FlowGradients(solution),
                &own = negated[threads++]](const Index3& cell) mutable {
          const LocalFlow flow = gradients(cell);
          const CellValues& q = flow.values;
          const double p = q.pressure(physics);
          if (-q.density > own[0]) own[0] = -q.density;
          if (-p > own[1]) own[1] = -p;
          const Vector3 v = q.velocity();
          const Vector3 omega = flow.vorticity();
          const Vector3 j = flow.current();
          const Vector3 force = per_axis([&](Axis n) { return rate.fluid[kMomentum + n](cell); });
          const double gain = dot(v, force) - 0.5 * dot(v, v) * rate.fluid[kDensity](cell);
          const double outflow = physics.ideal_fluxes ? outflow_from(block, cell, q, p) : 0;
          return std::array{dot(omega, omega), dot(v, omega),        dot(j, j),
                            shear_of(flow),    p * flow.expansion(), -gain - outflow};
        };
      });
  std::array negated_least{-HUGE_VAL, -HUGE_VAL};
  for (const auto& [density, pressure] : negated)
    negated_least = {std::max(negated_least[0], density), std::max(negated_least[1], pressure)};
  block.ranks().max(negated_least);

  Budget budget{.enstrophy = omega_squared / 2,
                .kinetic_helicity = helicity,
                .mean_square_current = current,
                .viscous_dissipation = physics.viscosity * shear,
                .resistive_dissipation = physics.resistivity * current,
                .pressure_work = physics.ideal_fluxes ? work : 0,
                .least_density = -negated_least[0],
                .least_pressure = -negated_least[1]};
  const double loss = kinetic_loss - rates.magnetic_power(rate.electric, rate.fluid[kDensity]);
  budget.numerical_dissipation =
      loss + budget.pressure_work - budget.viscous_dissipation - budget.resistive_dissipation;
  return budget;
}

}  // namespace mhdbench
