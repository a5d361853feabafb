// The equations are written out here independently of the solver, and differentiated exactly.

#include "harness/symbolic/symbolic_flow.hpp"

#include "harness/symbolic/lattice.hpp"

namespace mhdbench {
namespace {

/// The conserved variables of a flow, and the residuals that it leaves in their equations.
class Equations {
 public:
  Equations(const SymbolicFlow& flow, const Problem& problem)
      : flow_(flow),
        grid_(problem.grid),
        physics_(problem.physics),
        rho_(flow.density),
        v_(flow.velocity),
        p_(physics_.has_energy() ? flow.pressure
                                 : physics_.sound_speed * physics_.sound_speed * rho_),
        internal_(p_ / (physics_.gamma - 1)),
        b_(flow.field + per_axis([&](Axis i) {
             return derivative(flow.potential[previous(i)], next(i)) -
                    derivative(flow.potential[next(i)], previous(i));
           })) {}

  [[nodiscard]] const Expression3& field() const { return b_; }

  /// The fluid's variables, and then the scalars.
  [[nodiscard]] std::vector<Expression> conserved() const {
    std::vector<Expression> all{rho_, rho_ * v_[kX], rho_ * v_[kY], rho_ * v_[kZ]};
    if (physics_.has_energy()) all.push_back(internal_ + 0.5 * (rho_ * dot(v_, v_) + dot(b_, b_)));
    for (const Expression& c : flow_.concentrations) all.push_back(rho_ * c);
    return all;
  }

  /// ∂u/∂t + ∇·F − S for each variable of conserved().
  [[nodiscard]] std::vector<Expression> residuals() const {
    std::vector<Expression> left{divergence(rho_ * v_)};
    const Expression3 lorentz = cross(curl(b_), b_);
    for (const Axis n : kAxes) {
      left.push_back(divergence(rho_ * v_[n] * v_ - stress(n)) + slope(p_, n) - lorentz[n] -
                     rho_ * flow_.acceleration[n]);
    }
    if (physics_.has_energy()) {
      left.push_back(divergence(energy_flux()) - rho_ * dot(v_, flow_.acceleration) -
                     flow_.heating + physics_.cooling * elementary("pow", internal_, 4));
    }
    for (const Expression& c : flow_.concentrations)
      left.push_back(divergence(rho_ * (c * v_ - physics_.diffusivity * gradient(c))));
    const std::vector<Expression> variables = conserved();
    for (std::size_t i = 0; i < left.size(); ++i)
      left[i] = left[i] + derivative(variables[i], kTimeVariable);
    return left;
  }

  /// The source for the edges. With it, the total electric field is −∂A/∂t of the flow's potential.
  [[nodiscard]] Expression electric_source(Axis i) const {
    return 0 - derivative(flow_.potential[i], kTimeVariable) - cross(b_, v_)[i] -
           physics_.resistivity * curl(b_)[i];
  }

  /// The time derivative of the part of b that is not the curl of the potential.
  [[nodiscard]] Expression magnetic_source(Axis i) const {
    return derivative(b_[i], kTimeVariable) - derivative(curl(flow_.potential)[i], kTimeVariable);
  }

 private:
  [[nodiscard]] Expression slope(const Expression& f, Axis axis) const {
    return grid_.active(axis) ? derivative(f, axis) : 0;
  }
  [[nodiscard]] Expression3 gradient(const Expression& f) const {
    return per_axis([&](Axis axis) { return slope(f, axis); });
  }
  [[nodiscard]] Expression divergence(const Expression3& f) const {
    return slope(f[kX], kX) + slope(f[kY], kY) + slope(f[kZ], kZ);
  }
  [[nodiscard]] Expression3 curl(const Expression3& f) const {
    return per_axis(
        [&](Axis i) { return slope(f[previous(i)], next(i)) - slope(f[next(i)], previous(i)); });
  }

  /// The viscous flux of momentum n, with its sign reversed.
  [[nodiscard]] Expression3 stress(Axis n) const {
    return per_axis([&](Axis l) {
      return physics_.viscosity *
             (slope(v_[n], l) + slope(v_[l], n) - (l == n ? 2.0 / 3 : 0.0) * divergence(v_));
    });
  }

  [[nodiscard]] Expression3 energy_flux() const {
    const Expression3 flux = (internal_ + p_ + 0.5 * rho_ * dot(v_, v_)) * v_ +
                             cross(cross(b_, v_), b_) - physics_.conductivity * gradient(p_ / rho_);
    if (!physics_.complete_energy_flux) return flux;
    return flux + physics_.resistivity * cross(curl(b_), b_) -
           per_axis([&](Axis n) { return dot(stress(n), v_); });
  }

  const SymbolicFlow& flow_;
  const Grid& grid_;
  const Physics& physics_;
  Expression rho_;
  Expression3 v_;
  Expression p_;
  Expression internal_;
  Expression3 b_;
};

constexpr Triple<Spot> kOverCells{Spot::kAverage, Spot::kAverage, Spot::kAverage};

Triple<Spot> over_faces(Axis normal) {
  return per_axis([&](Axis axis) { return axis == normal ? Spot::kLowerFace : Spot::kAverage; });
}

Triple<Spot> along_edges(Axis edge) {
  return per_axis([&](Axis axis) { return axis == edge ? Spot::kAverage : Spot::kUpperFace; });
}

/// The views of the cell variables, in the order of Equations::conserved().
std::vector<View> cell_variables(const Physics& physics, View fluid, View scalars) {
  std::vector<View> views;
  views.reserve(physics.fluid_components() + physics.scalar_components());
  for (int i = 0; i < physics.fluid_components(); ++i) views.push_back(fluid[i]);
  for (int i = 0; i < physics.scalar_components(); ++i) views.push_back(scalars[i]);
  return views;
}

/// Samples on a box of a block, into views with the block's indices.
void sample_block(const LatticeAverages& averages, const Block& block, const Box& box, double time,
                  std::vector<View> views, bool accumulate) {
  for (View& view : views) view = view.shifted(-1 * block.global({}));
  averages.sample(block.grid(), box.moved(block.global({})), time, views, accumulate);
}

}  // namespace

bool SymbolicFlow::is_smooth() const {
  std::vector all = concentrations;
  all.insert(all.end(), {density, pressure});
  for (const Expression3& vector : {velocity, field, potential})
    all.insert(all.end(), vector.begin(), vector.end());
  return std::ranges::none_of(all, is_piecewise);
}

void add_manufactured_sources(const SymbolicFlow& flow, Problem& problem) {
  const Equations equations(flow, problem);
  const LatticeAverages cells(*flow.graph, equations.residuals(), kOverCells);
  const auto edges = per_axis([&](Axis i) {
    return LatticeAverages(*flow.graph, {equations.electric_source(i)}, along_edges(i));
  });
  problem.source = [cells, edges, physics = problem.physics](const Block& block, double time,
                                                             Rate& rate) {
    sample_block(cells, block, block.cells(), time,
                 cell_variables(physics, rate.fluid[0], rate.scalars[0]), true);
    for (int i = 0; i < rate.electric.components(); ++i)
      sample_block(edges[i], block, block.edges(), time, {rate.electric[i]}, true);
  };

  // A heating that changes is averaged in every stage, where Gauss quadrature would take most of
  // the run's time.
  if (problem.heating.set && !problem.heating.steady && !problem.heating.uniform &&
      !is_piecewise(flow.heating)) {
    problem.heating.set = [heating = LatticeAverages(*flow.graph, {flow.heating}, kOverCells)](
                              const Block& block, double time, View power) {
      sample_block(heating, block, block.cells(), time, {power}, false);
    };
  }

  const Expression3 rest = per_axis([&](Axis i) { return equations.magnetic_source(i); });
  if (std::ranges::all_of(rest, [](const Expression& rate) { return rate.is(0); })) return;
  const auto faces =
      per_axis([&](Axis i) { return LatticeAverages(*flow.graph, {rest[i]}, over_faces(i)); });
  problem.magnetic_source.set = [faces](const Block& block, double time, View rate) {
    for (const Axis i : kAxes)
      sample_block(faces[i], block, block.faces(i), time, {rate[i]}, false);
  };
}

decltype(GivenState::set) smooth_given_state(const SymbolicFlow& flow, const Problem& problem) {
  const Equations equations(flow, problem);
  const LatticeAverages cells(*flow.graph, equations.conserved(), kOverCells);
  const auto faces = per_axis(
      [&](Axis i) { return LatticeAverages(*flow.graph, {equations.field()[i]}, over_faces(i)); });
  return [cells, faces, grid = problem.grid, physics = problem.physics](const Box& box, double time,
                                                                        const StateViews& state) {
    cells.sample(grid, box, time, cell_variables(physics, state.fluid, state.scalars), false);
    for (int i = 0; i < physics.magnetic_components(); ++i)
      faces[i].sample(grid, box, time, std::array{state.magnetic[i]}, false);
  };
}

}  // namespace mhdbench
