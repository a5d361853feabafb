#include "cases/support/tube.hpp"

#include <map>
#include <mutex>

#include "cases/riemann/exact_solution.hpp"
#include "cases/support/common.hpp"
#include "cases/support/exact_case.hpp"

namespace mhdbench {
namespace {

struct TubeSetup {
  TubeSetup(const Configuration& configuration, const TubeStates& states)
      : axis(std::ranges::max(kAxes, {}, [&](Axis some) { return configuration.cells[some]; })),
        jump(states.jump),
        medium(states.medium),
        gas(states.gas) {
    if (states.mirrored) mirror(states);
    Vector3 length{1, 1, 1};
    Vector3 lower{};
    length[axis] = states.length;
    lower[axis] = states.lower;
    problem = common_problem(configuration, length, lower);
    if (medium.gamma == 1) {
      problem.physics.equation_of_state = EquationOfState::kIsothermal;
    } else {
      problem.physics.gamma = static_cast<double>(medium.gamma);
    }
    problem.physics.magnetic =
        medium.normal_field != 0 || std::norm(gas[0].b) + std::norm(gas[1].b) > 0;
    regime = {.axis = axis,
              .direction = states.mirrored ? -1 : 1,
              .density = std::max(rho(0), rho(1)),
              .reversed_field = medium.normal_field < 0};
    std::array<double, 2> betas{};
    for (const int side : {0, 1}) {
      const auto pressure = static_cast<double>(gas[side].pressure);
      const auto flow = static_cast<double>(gas[side].normal_velocity);
      const double sound = std::sqrt(problem.physics.effective_gamma() * pressure / rho(side));
      regime.mach = std::max(regime.mach, std::abs(flow) / sound);
      betas[side] = 2 * pressure /
                    static_cast<double>(std::pow(medium.normal_field, 2) + std::norm(gas[side].b));
    }
    regime.beta = std::ranges::min(betas);
  }

  [[nodiscard]] double rho(int side) const { return static_cast<double>(gas[side].density); }

  /// Reflects the problem in the middle of the tube. b is an axial vector, so its normal component
  /// stays, and the others change their sign.
  void mirror(const TubeStates& tube) {
    std::swap(gas[0], gas[1]);
    for (riemann::Gas& side : gas) {
      side.normal_velocity = -side.normal_velocity;
      side.b = -side.b;
    }
    jump = 2 * tube.lower + tube.length - jump;
  }

  /// How far a field that reverses, and the flow with it, is from lying in one plane, in radians.
  /// It is infinite if the field does not reverse.
  [[nodiscard]] riemann::Number twist() const {
    const riemann::Across turn = gas[1].b * std::conj(gas[0].b);
    if (medium.normal_field == 0 || turn.real() >= 0) return HUGE_VALL;
    const riemann::Across shear = (gas[1].velocity - gas[0].velocity) * std::conj(gas[0].b);
    const riemann::Number alfvenic = std::norm(gas[0].b) / std::sqrt(gas[0].density);
    return std::max(std::abs(std::arg(-turn)),
                    std::abs(shear.imag()) / (std::abs(shear) + alfvenic));
  }

  /// A field that reverses within one plane may also do so through a compound wave, and codes find
  /// that solution. They also find it if the twist is too small for any grid to resolve.
  [[nodiscard]] bool is_ambiguous() const { return twist() < 1e-4L; }

  /// With a small twist, codes find the compound wave on coarse grids, and approach the regular
  /// solution only slowly as the grid is refined (Torrilhon 2003).
  [[nodiscard]] bool is_nearly_ambiguous() const { return twist() < 0.5L; }

  [[nodiscard]] CellValues in_grid(const riemann::Conserved& q) const {
    const auto turned = [&](const Triple<riemann::Number>& vector) {
      return per_axis(
          [&](Axis some) { return static_cast<double>(vector[(some + 3 - axis) % 3]); });
    };
    return {static_cast<double>(q[0]), turned({q[1], q[2], q[3]}), static_cast<double>(q[4]),
            turned({medium.normal_field, q[5], q[6]})};
  }

  /// `gas_at(x)` is the gas at a distance from the jump, and `mean` is as for averages().
  template <class GasAt, class Mean>
  [[nodiscard]] PointState point_state(GasAt gas_at, Mean mean) const {
    PointState state{[this, gas_at](const Vector3& position) {
      return in_grid(conserved_of(medium, gas_at(position[axis] - jump)));
    }};
    state.integrate_field(problem.grid, axis, [this, mean](double x) {
      return in_grid(mean(problem.grid.lower[axis] - jump, x - jump)).b;
    });
    return state;
  }

  /// `mean(lower, upper)` is the average between two distances from the jump.
  template <class Mean>
  [[nodiscard]] ExactCase::Averages averages(const Block& block, Mean mean) const {
    std::vector<CellValues> line(block.cells().end[axis]);
    for (Index i = 0; i < std::ssize(line); ++i) {
      const Index cell = block.global({})[axis] + i;
      line[i] = in_grid(
          mean(block.grid().face(axis, cell) - jump, block.grid().face(axis, cell + 1) - jump));
    }
    return [line, along_tube = axis](const Index3& cell) { return line[cell[along_tube]]; };
  }

  Axis axis;
  double jump;
  riemann::Medium medium;
  std::array<riemann::Gas, 2> gas;
  Problem problem;
  Regime regime;
};

class SolvedTube : public ExactCase {
 public:
  SolvedTube(TubeSetup setup, riemann::ExactSolution solution)
      : ExactCase(setup.problem), setup_(std::move(setup)), solution_(std::move(solution)) {}

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    return setup_.averages(
        block, [&](double lower, double upper) { return solution_.average(lower, upper, time); });
  }

  [[nodiscard]] PointState point_state(double time) const override {
    return setup_.point_state(
        [=, this](double x) { return solution_.at(x, time); },
        [=, this](double lower, double upper) { return solution_.average(lower, upper, time); });
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    std::vector<std::string> found;
    if (std::ranges::any_of(kAxisEnds, [&](AxisEnd end) {
          return problem().grid.boundary(setup_.axis, end) != Boundary::kOutflow;
        })) {
      found.emplace_back(
          "the exact solution is that of an endless tube, so the errors include whatever the "
          "boundaries change");
    }
    if (setup_.is_nearly_ambiguous()) {
      found.emplace_back(
          "these states are close to ones that have more than one solution, and codes first "
          "approach one that is not regular, so the error may stall until the grid is very fine");
    }
    return found;
  }

  [[nodiscard]] Regime regime() const override { return setup_.regime; }

 private:
  TubeSetup setup_;
  riemann::ExactSolution solution_;
};

class UnsolvedTube : public Case {
 public:
  explicit UnsolvedTube(TubeSetup setup) : Case(setup.problem), setup_(std::move(setup)) {}

  void initialise(const Block& block, State& state) const override {
    set_averages(block, setup_.averages(block, std::bind_front(&UnsolvedTube::mean, this)), state);
  }

  [[nodiscard]] PointState point_state(double /*time*/) const override {
    return setup_.point_state([this](double x) { return setup_.gas[x < 0 ? 0 : 1]; },
                              std::bind_front(&UnsolvedTube::mean, this));
  }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    return {setup_.is_ambiguous()
                ? "these states have more than one solution, and codes find one that is not "
                  "regular, so no error can be measured"
                : "no regular solution was found for these states, so no error can be measured"};
  }

  [[nodiscard]] Regime regime() const override { return setup_.regime; }

 private:
  [[nodiscard]] riemann::Conserved mean(double lower, double upper) const {
    const riemann::Number share = std::clamp(upper / (upper - lower), 0.0, 1.0);
    riemann::Conserved mixed = conserved_of(setup_.medium, setup_.gas[0]);
    const riemann::Conserved right = conserved_of(setup_.medium, setup_.gas[1]);
    for (std::size_t i = 0; i < mixed.size(); ++i) mixed[i] = std::lerp(mixed[i], right[i], share);
    return mixed;
  }

  TubeSetup setup_;
};

/// Caches the solutions, since a suite sets up each tube many times, and solving one with fans can
/// take a second.
const std::optional<riemann::ExactSolution>& solution_of(const TubeSetup& setup) {
  static std::map<std::vector<riemann::Number>, std::optional<riemann::ExactSolution>> known;
  static std::mutex guard;
  const std::scoped_lock lock(guard);
  std::vector key{setup.medium.gamma, setup.medium.normal_field};
  for (const riemann::Gas& gas : setup.gas) {
    key.insert(key.end(), {gas.density, gas.normal_velocity, gas.velocity.real(),
                           gas.velocity.imag(), gas.pressure, gas.b.real(), gas.b.imag()});
  }
  const auto [entry, is_new] = known.try_emplace(key);
  if (is_new && !setup.is_ambiguous())
    entry->second = riemann::ExactSolution::find(setup.medium, setup.gas[0], setup.gas[1]);
  return entry->second;
}

}  // namespace

std::unique_ptr<Case> make_tube(const Configuration& configuration, const TubeStates& states) {
  const TubeSetup setup(configuration, states);
  const auto& solution = solution_of(setup);
  if (solution) return std::make_unique<SolvedTube>(setup, *solution);
  return std::make_unique<UnsolvedTube>(setup);
}

}  // namespace mhdbench
