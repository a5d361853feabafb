// A wave of small amplitude on any uniform gas: at any density, β and Mach number, with viscosity
// and resistivity. It starts as an eigenmode of the ideal equations, and the exact solution is that
// of the linearised dissipative ones. Between walls, the wave and its mirror images add up to a
// standing wave, and the box is half as long.

#include "cases/support/linear_mode.hpp"
#include "cases/support/oblique.hpp"
#include "solver/diagnostics/volume_mean.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// The background gas in the axes of the wave, with b given as an Alfvén velocity.
UniformGas gas_in_wave_frame(const Parameters& set) {
  const double sound = set.real("sound_speed");
  const double gamma = is_isothermal(set) ? 1 : set.real("gamma");
  const double alfven =
      set.flag("magnetic") ? sound * std::sqrt(2 / (gamma * set.real("beta"))) : 0;
  const double tilt = (90 - set.real("angle")) * std::numbers::pi / 180;
  const double across = set.real("angle") == 0 || set.real("angle") == 180 ? 0 : std::cos(tilt);
  return {set.real("density"),
          direction_sign(set) * set.real("mach") * sound * Vector3{1, 0.45, -0.6}, sound,
          alfven * Vector3{std::sin(tilt), 0.8 * across, 0.6 * across}};
}

struct IdealWave {
  double speed = 0;  ///< Relative to the gas.
  // The perturbations: δρ/ρ, δv, δp/ρa², and δb as an Alfvén velocity.
  double density = 0;
  Vector3 velocity{};
  double pressure = 0;
  Vector3 b{};
};

/// The eigenvectors, in the scaling of Roe and Balsara (1996), which holds at every angle.
/// `alfven` is the Alfvén velocity, and `spare` is any unit vector across the `normal`.
IdealWave ideal_wave(const Parameters& set, const Vector3& alfven, const Vector3& normal,
                     const Vector3& spare) {
  const std::string& family = set.text("wave");
  const double a = set.real("sound_speed");
  const double sign = direction_sign(set);
  const double along_wave = dot(alfven, normal);
  const Vector3 across = alfven - along_wave * normal;
  const Vector3 first = norm(across) > 1e-8 * norm(alfven) ? (1 / norm(across)) * across : spare;
  const Vector3 second = cross(normal, first);
  const double side = along_wave < 0 ? -sign : sign;
  if (family == "entropy") return {.density = 1};
  if (family == "shear") return {.velocity = a * (0.8 * first + 0.6 * second)};
  if (family == "alfven")
    return {.speed = sign * std::abs(along_wave), .velocity = -side * a * second, .b = a * second};

  const double sum = a * a + dot(alfven, alfven);
  const double gap = std::hypot(a * a - dot(alfven, alfven), 2 * a * norm(across));
  const double fast = std::sqrt((sum + gap) / 2);
  const double slow = a * std::abs(along_wave) / fast;
  const double share = gap > 0 ? std::clamp((a * a - slow * slow) / gap, 0.0, 1.0) : 1;
  const double of_fast = std::sqrt(share);
  const double of_slow = std::sqrt(1 - share);
  if (family == "fast") {
    return {sign * fast, of_fast, sign * of_fast * fast * normal - side * of_slow * slow * first,
            of_fast, of_slow * a * first};
  }
  return {sign * slow, of_slow, sign * of_slow * slow * normal + side * of_fast * fast * first,
          of_slow, -of_fast * a * first};
}

void require_wave(const Parameters& set) {
  const std::string& family = set.text("wave");
  if (family == "entropy" && is_isothermal(set)) {
    throw InputError("an isothermal gas has no entropy wave; set eos=adiabatic or another wave");
  }
  if ((family == "slow" || family == "alfven") && !set.flag("magnetic")) {
    throw InputError("the " + family + " wave needs a field; set magnetic=true or another wave");
  }
}

bool has_walls(const Grid& grid, Axis axis) {
  return grid.bounded(axis) && grid.boundaries[axis] == Boundary::kWall;
}

Problem wave_problem(const Configuration& configuration, const PlaneWave& plane) {
  Problem problem = common_problem(configuration, plane.box());
  problem.physics.sound_speed = configuration.parameters.real("sound_speed");
  // In an isothermal gas this flag only selects the symmetric stress, which other codes use.
  if (!problem.physics.has_energy()) problem.physics.complete_energy_flux = true;
  for (const Axis axis : kAxes) {
    if (has_walls(problem.grid, axis)) problem.grid.length[axis] /= 2;
  }
  return problem;
}

class GeneralWave : public ExactCase {
 public:
  explicit GeneralWave(const Configuration& configuration)
      : GeneralWave(configuration, PlaneWave::of(configuration.parameters, configuration.cells)) {}

  [[nodiscard]] Averages exact(const Block& block, double time) const override {
    return averages(block, time, FieldPlace::kFaces);
  }
  [[nodiscard]] Averages exact_over_cells(const Block& block, double time) const override {
    return averages(block, time, FieldPlace::kCells);
  }

  [[nodiscard]] PointState point_state(double time) const override {
    const std::vector<Image> images = images_at(time);
    return {[images, rest = rest_](const Vector3& position) {
              CellValues sum = rest;
              for (const Image& image : images) {
                const Complex turn = std::polar(1.0, dot(image.k, position));
                sum.density += (turn * image.density).real();
                sum.energy += (turn * image.energy).real();
                for (const Axis axis : kAxes) {
                  sum.momentum[axis] += (turn * image.momentum[axis]).real();
                  sum.b[axis] += (turn * image.b[axis]).real();
                }
              }
              return sum;
            },
            rest_.b,
            [images](const Vector3& position) {
              Vector3 sum{};
              for (const Image& image : images)
                sum = sum + potential_of_wave(image.k, image.b, position);
              return sum;
            }};
  }

  [[nodiscard]] Metrics conclude_against(const Block& block, const State& state, double time,
                                         const Representation& form,
                                         const Averages& truth) const override {
    Metrics metrics =
        mode_.wave_errors(block, state, form, truth, mode_.evolved(start_, time), speed_, time);
    const Averages start = exact_as(form, block, 0);
    const auto [error, size] = volume_means(block, [&](const Index3& cell) {
      return std::array{distance(cell_values(state.fluid, state.magnetic, cell), truth(cell)),
                        distance(start(cell), rest_)};
    });
    if (size > 0) metrics.push_back({"relative_error", error / size});
    return metrics;
  }

  [[nodiscard]] Regime regime() const override { return regime_; }

  [[nodiscard]] std::vector<std::string> caveats() const override {
    const Grid& grid = problem().grid;
    const Physics& physics = problem().physics;
    std::vector<std::string> caveats = plane_.caveats(grid);
    const auto lacks_a_wall = [&](Axis axis) {
      return grid.bounded(axis) &&
             (!has_walls(grid, axis) || grid.boundary(axis, AxisEnd::kUpper) != Boundary::kWall);
    };
    if (std::ranges::any_of(kAxes, lacks_a_wall))
      caveats.emplace_back("the exact solution holds in a periodic box and between walls alone");
    if (physics.has_energy() && !physics.complete_energy_flux &&
        (physics.viscous() || physics.resistive())) {
      caveats.emplace_back("the exact solution is that of energy_flux=complete");
    }
    return caveats;
  }

 private:
  /// The wave, or one of its mirror images: the amplitudes of exp(ik·x).
  struct Image {
    Vector3 k;
    Complex density;
    Complex3 momentum;
    Complex energy;
    Complex3 b;
  };

  GeneralWave(const Configuration& configuration, const PlaneWave& plane)
      : ExactCase(wave_problem(configuration, plane)),
        plane_(plane),
        mode_(problem().physics, background(configuration.parameters),
              2 * std::numbers::pi * plane.direction()) {
    const Parameters& set = configuration.parameters;
    require_wave(set);
    const UniformGas& gas = mode_.gas();
    const double a = gas.sound_speed;
    const double root = std::sqrt(gas.density);
    const double pressure = gas.density * a * a / problem().physics.effective_gamma();
    const IdealWave wave =
        ideal_wave(set, (1 / root) * gas.b, plane.direction(), plane.to_grid({0, 1, 0}));
    const double size = std::max({wave.density, norm(wave.velocity) / a,
                                  norm(gas.b) > 0 ? root * norm(wave.b) / norm(gas.b) : 0});
    // The phase gives a standing wave both its velocity and its pressure at the start.
    start_ = Perturbation::of(gas.density * wave.density, wave.velocity,
                              gas.density * a * a * wave.pressure, root * wave.b,
                              std::polar(set.real("amplitude") / size, 1.0));
    speed_ = dot(gas.velocity, plane.direction()) + wave.speed;
    rest_ = conserved(problem().physics, gas.density, gas.velocity, pressure, gas.b);
    regime_ = plane.regime(problem().grid.periodic() ? speed_ : 0);
    regime_.wave = set.text("wave");
    regime_.density = gas.density;
    regime_.mach = norm(gas.velocity) / a;
    regime_.beta = set.real("beta");
    regime_.reversed_field = dot(gas.b, plane.direction()) < 0;
  }

  /// Neither the gas nor its field may cross a wall.
  [[nodiscard]] UniformGas background(const Parameters& set) const {
    UniformGas gas = gas_in_wave_frame(set);
    gas.velocity = plane_.to_grid(gas.velocity);
    gas.b = std::sqrt(gas.density) * plane_.to_grid(gas.b);
    for (const Axis axis : kAxes) {
      if (has_walls(problem().grid, axis)) gas.velocity[axis] = gas.b[axis] = 0;
    }
    return gas;
  }

  [[nodiscard]] std::vector<Image> images_at(double time) const {
    const StoredAmplitudes q = mode_.stored(mode_.evolved(start_, time));
    std::vector<Image> images{
        {mode_.wave_vector(), q[0], {{q[1], q[2], q[3]}}, q[4], {{q[5], q[6], q[7]}}}};
    for (const Axis axis : kAxes) {
      if (!has_walls(problem().grid, axis)) continue;
      for (Image image : std::vector(images)) {
        image.k[axis] *= -1;
        image.momentum[axis] *= -1;
        image.b[axis] *= -1;
        images.push_back(image);
      }
    }
    return images;
  }

  /// Each variable is a product of one factor for each axis. The factor is exp(ikx), plus its
  /// mirror image if the axis has walls. In the image, the components normal to the wall change
  /// their sign.
  [[nodiscard]] Averages averages(const Block& block, double time, FieldPlace place) const {
    const Grid& grid = block.grid();
    const StoredAmplitudes amplitudes = mode_.stored(mode_.evolved(start_, time));
    const auto state = std::make_shared<State>(block.layout_without_halo(), problem().physics);
    for_each_index(block.cells(), [&](const Index3& cell) {
      set_cell_values(state->fluid, state->magnetic, cell, rest_);
    });
    for (int i = 0; i < state->variables(); ++i) {
      const std::optional<Axis> normal = state->normal(i);
      const auto factors = per_axis([&](Axis axis) {
        const bool on_faces = place == FieldPlace::kFaces && normal == axis;
        const bool odd = normal ? normal == axis : i == kMomentum + axis;
        std::vector<std::complex<double>> line;
        for (Index j = 0; j < block.cells().end[axis]; ++j) {
          const double x = grid.centre(axis, block.global({})[axis] + j);
          const auto direct = std::polar(1.0, mode_.wave_vector()[axis] * x) *
                              mode_.averaging(grid, axis, on_faces);
          const auto image = (odd ? -1.0 : 1.0) * std::conj(direct);
          line.push_back(has_walls(grid, axis) ? direct + image : direct);
        }
        return line;
      });
      const auto amplitude = amplitudes[normal ? kEnergy + 1 + *normal : i];
      for_each_index(block.cells(), [&](const Index3& cell) {
        state->variable(i)(cell) +=
            (amplitude * product(per_axis([&](Axis axis) { return factors[axis][cell[axis]]; })))
                .real();
      });
    }
    return [state](const Index3& cell) { return cell_values(state->fluid, state->magnetic, cell); };
  }

  /// The sum of the absolute differences of the stored variables.
  [[nodiscard]] double distance(const CellValues& first, const CellValues& second) const {
    double sum = std::abs(first.density - second.density);
    if (problem().physics.has_energy()) sum += std::abs(first.energy - second.energy);
    for (const Axis axis : kAxes) {
      sum += std::abs(first.momentum[axis] - second.momentum[axis]) +
             std::abs(first.b[axis] - second.b[axis]);
    }
    return sum;
  }

  PlaneWave plane_;
  LinearMode mode_;
  Perturbation start_;
  double speed_ = 0;  ///< The wave's speed relative to the grid.
  CellValues rest_;
  Regime regime_;
};

/// Three tenths of a period, but at most the time in which sound crosses three wavelengths.
double default_duration(const Parameters& set, const Scheme& /*scheme*/) {
  const UniformGas gas = gas_in_wave_frame(set);
  const double speed =
      std::abs(gas.velocity[0]) + std::abs(ideal_wave(set, gas.b, {1, 0, 0}, {0, 1, 0}).speed);
  return 0.3 / std::max(speed, gas.sound_speed / 10);
}

}  // namespace

CaseDefinition general_wave_case() {
  return {
      .name = "general-wave",
      .summary = "a small wave on any uniform gas, with dissipation, or standing between walls",
      .parameters =
          ParameterList()
              .with_gamma()
              .with_equation_of_state("equation of state")
              .with_optional_field()
              .with_dissipation()
              .defaults({{"gamma", 1.4}})
              .add({.name = "wave",
                    .fallback = "fast",
                    .summary = "wave family; without a field, fast means sound",
                    .choices = {"fast", "slow", "alfven", "entropy", "shear"}})
              .add(direction_parameter())
              .add(axis_parameter())
              .add({"density", 2.5, "of the uniform gas", kPositive})
              .add({"sound_speed", 0.8, "of the uniform gas", kPositive})
              .add({"beta", 1.0, "gas pressure over magnetic pressure", kPositive})
              .add({"angle", 50.0, "between the field and the wave vector, in degrees", {0, 180}})
              .add({"mach", 0.3, "of the flow in the wave's direction; 3/4 of it goes across"})
              .add({"amplitude", 1e-7, "the largest relative perturbation", {0, 0.1}})
              .derive("t_end", {"0.3 periods, and at most 3 / sound_speed", default_duration})
              .finish(),
      .make = make_case<GeneralWave>};
}

}  // namespace mhdbench
