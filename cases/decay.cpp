// Teissier and Müller's test of the dissipative terms: Fourier modes of v and b that only diffuse.
// In a mode, b decays as exp(−ηk²t), v across k as exp(−μk²t), and v along k as exp(−⁴⁄₃μk²t).

#include <numbers>

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"
#include "solver/support/random.hpp"

namespace mhdbench {
namespace {

constexpr int kModeCount = 30;
constexpr Index kDecayBandwidth = 5;
constexpr double kSide = 2 * std::numbers::pi;

struct Mode {
  Vector3 k;
  Complex3 velocity;
  Complex3 b;
};

double power_of(const Complex3& amplitude) {
  return std::norm(amplitude[kX]) + std::norm(amplitude[kY]) + std::norm(amplitude[kZ]);
}

/// The mode with the longest wavelength, which sets the late decay rate. In 3D it is (1, 1, 0).
Index3 longest_mode(const Grid& grid) {
  return along(grid.axes()[0], 1) + along(grid.axes()[1], grid.dimensions() == 1 ? 0 : 1);
}

/// Draws distinct wave vectors that lie along the active axes. A 1D grid has only five of them.
std::vector<Index3> draw_indices(const Grid& grid, const Random& random) {
  const Index3 longest = longest_mode(grid);
  const Index count = grid.dimensions() == 1 ? kDecayBandwidth : kModeCount;
  std::vector<Index3> indices{longest};
  for (std::uint64_t attempt = 0; std::ssize(indices) < count; ++attempt) {
    const Index3 index = per_axis([&](Axis axis) {
      if (!grid.active(axis) && grid.dimensions() > 0) return Index{0};
      const double draw = random.uniform({attempt, axis, 0, 0})[0];
      return static_cast<Index>(std::ceil(draw * (2 * kDecayBandwidth + 1))) - kDecayBandwidth - 1;
    });
    const bool taken =
        std::ranges::count(indices, index) + std::ranges::count(indices, -1 * index) > 0;
    if (!taken && dot(index, index) > dot(longest, longest)) indices.push_back(index);
  }
  return indices;
}

/// Each mode of b is solenoidal and has as much energy as the same mode of v. The mean kinetic and
/// magnetic energies are both 1.
std::vector<Mode> draw_modes(const Grid& grid, std::uint64_t seed) {
  const Random amplitudes(seed, 1);
  std::vector<Mode> modes;
  double energy = 0;
  for (const Index3& index : draw_indices(grid, Random(seed, 0))) {
    const auto draw = [&](std::uint64_t field) {
      return per_axis(
          [&](Axis axis) { return amplitudes.gaussian({modes.size(), axis, field, 0}); });
    };
    const Vector3 k = per_axis([&](Axis axis) { return static_cast<double>(index[axis]); });
    const Complex3 velocity = draw(0);
    const Complex3 b = draw(1) - longitudinal_part(draw(1), k);
    modes.push_back({k, velocity, std::sqrt(power_of(velocity) / power_of(b)) * b});
    energy += power_of(velocity) / 4;
  }
  for (Mode& mode : modes) {
    mode.velocity = (1 / std::sqrt(energy)) * mode.velocity;
    mode.b = (1 / std::sqrt(energy)) * mode.b;
  }
  return modes;
}

Problem diffusion_problem(const Configuration& configuration) {
  Problem problem = common_problem(configuration, {kSide, kSide, kSide});
  problem.physics.equation_of_state = EquationOfState::kIsothermal;
  problem.physics.ideal_fluxes = false;
  return problem;
}

class Decay : public BandLimitedCase {
 public:
  explicit Decay(const Configuration& configuration)
      : BandLimitedCase(diffusion_problem(configuration), kDecayBandwidth),
        modes_(draw_modes(problem().grid, configuration.parameters.integer("seed"))) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const Physics& physics = problem().physics;
    Complex3 velocity{};
    Complex3 b{};
    for (const Mode& mode : modes_) {
      const auto decayed = [&](double diffusivity) {
        return std::polar(std::exp(-diffusivity * dot(mode.k, mode.k) * time),
                          dot(mode.k, position));
      };
      const Complex3 along_k = longitudinal_part(mode.velocity, mode.k);
      velocity = velocity + decayed(physics.viscosity) * (mode.velocity - along_k) +
                 decayed(4 * physics.viscosity / 3) * along_k;
      b = b + decayed(physics.resistivity) * mode.b;
    }
    return {.density = 1,
            .momentum = per_axis([&](Axis axis) { return velocity[axis].real(); }),
            .b = per_axis([&](Axis axis) { return b[axis].real(); })};
  }

  /// The decay rates over the last tenth of the run, divided by those of the longest mode, and the
  /// largest ratio of kinetic to magnetic energy after the start. A metric is left out if round-off
  /// would dominate it.
  [[nodiscard]] Metrics summarise(const Series& series) const override {
    const Series late = series.from(0.9 * series["time"].back());
    if (late.rows() < 2) return {};
    // Both energies start at 1, and round-off keeps them from falling below about 1e-30.
    constexpr double kRoundOffEnergy = 1e-24;
    const auto above_round_off = [&](std::string_view energy) {
      return late[energy].back() > kRoundOffEnergy;
    };
    Metrics metrics;
    const auto add_rate = [&](const std::string& name, std::string_view energy,
                              double diffusivity) {
      const double fall = std::log(late[energy].front() / late[energy].back());
      constexpr double kSmallestFall = 1e-12;
      if (!above_round_off(energy) || std::abs(fall) < kSmallestFall) return;
      metrics.push_back({name, fall / (late["time"].back() - late["time"].front()) /
                                   (2 * dot(modes_[0].k, modes_[0].k) * diffusivity)});
    };
    add_rate("late_decay_v", "kinetic_energy", problem().physics.viscosity);
    add_rate("late_decay_b", "magnetic_energy", problem().physics.resistivity);
    if (!above_round_off("magnetic_energy") || series["kinetic_energy"][1] < kRoundOffEnergy)
      return metrics;
    double ratio = 0;
    for (std::size_t row = 1; row < series.rows(); ++row) {
      ratio = std::max(ratio, series["kinetic_energy"][row] / series["magnetic_energy"][row]);
    }
    metrics.push_back({"max_kinetic_to_magnetic", ratio});
    return metrics;
  }

 private:
  std::vector<Mode> modes_;
};

}  // namespace

CaseDefinition decay_case() {
  return {.name = "decay",
          .summary = "30 Fourier modes of v and b that decay by viscosity and resistivity alone",
          .default_cells = 64,
          .parameters = ParameterList()
                            .add({"viscosity", 1e-4, "dynamic viscosity", kPositive})
                            .add({"resistivity", 1e-4, "magnetic diffusivity", kPositive})
                            .add({"seed", std::int64_t{1}, "seed of the modes and their amplitudes",
                                  kNotNegative})
                            .derive("t_end", {"four diffusion times, 4 / viscosity",
                                              [](const Parameters& set, const Scheme&) {
                                                return 4 / set.real("viscosity");
                                              }})
                            .finish(),
          .make = make_case<Decay>};
}

}  // namespace mhdbench
