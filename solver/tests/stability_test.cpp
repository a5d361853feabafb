// Von Neumann analysis of the real code. The response of the right-hand side to a small impulse in
// each variable gives its matrix for every wave on the grid. A step is stable if it takes all their
// eigenvalues into the integrator's region of stability.

#include "solver/time/stability.hpp"

#include <fftw3.h>

#include <complex>
#include <map>
#include <tuple>
#include <utility>
#define LAPACK_COMPLEX_CPP
#define HAVE_LAPACK_CONFIG_H
#include <lapacke.h>

#include "solver/kernels/update.hpp"
#include "solver/rhs/right_hand_side.hpp"
#include "solver/rhs/stable_step.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

constexpr Grid kAnalysedGrid{{20, 20, 20}};
/// A step may amplify by this much and still count as stable. The eigenvalues are about ten times
/// as accurate.
constexpr double kTolerance = 1e-6;

using Spectrum = std::vector<Complex>;

Scheme linearised(Scheme scheme) {
  scheme.courant = scheme.viscous_number = 1;
  scheme.weno.epsilon = 1e60;
  scheme.captures_shocks = false;
  return scheme;
}

class UniformFlow {
 public:
  UniformFlow(const Scheme& scheme, const Physics& physics, const CellValues& values,
              const Grid& grid)
      : scheme_(linearised(scheme)),
        physics_(physics),
        block_(Communicator(MPI_COMM_SELF), grid, scheme.halo()),
        solution_(block_, physics_, scheme_),
        force_(solution_),
        rates_(solution_, force_, {}) {
    uniform_state(values)(block_, solution_.edit());
    solution_.complete();
  }

  /// Adds the eigenvalues times the step that has a Courant number, or viscous number, of 1.
  /// The extremes lie on diagonals, so in 3D the waves with |k_x| = |k_y| suffice.
  void add_eigenvalues(Spectrum& spectrum) {
    const double step = stable_step(solution_);
    const int size = solution_.state().variables();
    std::vector<Spectrum> entries;
    for (int column = 0; column < size; ++column) {
      const auto ahead = response(column, 1);
      const auto back = response(column, -1);
      for (int row = 0; row < size; ++row) {
        std::vector<double> slope(ahead[row].size());
        for (std::size_t i = 0; i < slope.size(); ++i) {
          slope[i] = step * (ahead[row][i] - back[row][i]) / (2 * kImpulse);
        }
        entries.push_back(transformed(slope));
      }
    }
    const Index3& cells = block_.grid().cells;
    const Index half = cells[kX] / 2 + 1;
    for (Index wave = 0; wave < std::ssize(entries[0]); ++wave) {
      const Index along_y = wave / half % cells[kY];
      if (cells[kZ] > 1 && std::min(along_y, cells[kY] - along_y) != wave % half) continue;
      Spectrum matrix;
      for (const Spectrum& entry : entries) matrix.push_back(entry[wave]);
      Spectrum values(size);
      REQUIRE(LAPACKE_zgeev(LAPACK_COL_MAJOR, 'N', 'N', size, matrix.data(), size, values.data(),
                            nullptr, 1, nullptr, 1) == 0);
      spectrum.insert(spectrum.end(), values.begin(), values.end());
    }
  }

 private:
  static constexpr double kImpulse = 0x1p-16;

  Spectrum transformed(std::vector<double>& field) const {
    const Triple<int> n = per_axis([&](Axis axis) { return int(block_.grid().cells[axis]); });
    Spectrum waves(field.size() / n[kX] * (n[kX] / 2 + 1));
    fftw_plan plan =
        fftw_plan_dft_r2c_3d(n[kZ], n[kY], n[kX], field.data(),
                             reinterpret_cast<fftw_complex*>(waves.data()), FFTW_ESTIMATE);
    fftw_execute(plan);
    fftw_destroy_plan(plan);
    return waves;
  }

  std::vector<std::vector<double>> response(int variable, double sign) {
    double& value = solution_.edit().variable(variable)({});
    const double before = std::exchange(value, value + sign * kImpulse);
    solution_.complete();
    const Rate& rate = rates_.evaluate({0, 1e-9}).rate;
    value = before;
    std::vector<std::vector<double>> fields;
    const auto keep = [&](ConstView field) {
      fields.emplace_back().reserve(block_.grid().cell_count());
      for_each_index(block_.cells(), [&](const Index3& i) { fields.back().push_back(field(i)); });
    };
    for (int i = 0; i < rate.fluid.components(); ++i) keep(rate.fluid[i]);
    Array curl(block_.layout(), 1);
    for (int i = 0; i < rate.electric.components(); ++i) {
      kernels::negative_curl(
          {block_.loop(), kAxes[i], block_.grid().spacings(), rate.electric[0], curl[0]});
      keep(curl[0]);
    }
    return fields;
  }

  Scheme scheme_;
  Physics physics_;
  Block block_;
  Solution solution_;
  Force force_;
  RightHandSide rates_;
};

/// The eigenvalues of flows with a sound speed of 1: at rest, subsonic, sonic and supersonic, and
/// in a strong field.
Spectrum wave_spectrum(const Scheme& scheme, const Grid& grid) {
  Spectrum spectrum;
  for (const auto& [v, b] : {std::pair<Vector3, Vector3>{{}, {}},
                             {{0.06, 0.06, 0.06}, {0.05, 0.05, -0.1}},
                             {{0.6, 0.6, 0.6}, {0, 0, 0.3}},
                             {{0, 0, 0.1}, {3, 3, 3}},
                             {{}, {0, 0, 5}}}) {
    const double energy = 0.9 + 0.5 * dot(v, v) + 0.5 * dot(b, b);
    UniformFlow(scheme, {}, {1, v, energy, b}, grid).add_eigenvalues(spectrum);
  }
  // At such speeds an adiabatic gas's pressure is too sensitive for finite differences.
  UniformFlow(scheme, {.equation_of_state = EquationOfState::kIsothermal, .magnetic = false},
              {1, {20, 20, 20}}, grid)
      .add_eigenvalues(spectrum);
  return spectrum;
}

Spectrum diffusion_spectrum(const Scheme& scheme, const Grid& grid) {
  Spectrum spectrum;
  UniformFlow(scheme,
              {.equation_of_state = EquationOfState::kIsothermal,
               .viscosity = 1,
               .resistivity = 1,
               .ideal_fluxes = false},
              {.density = 1}, grid)
      .add_eigenvalues(spectrum);
  return spectrum;
}

/// Computes each spectrum only once. Most presets share theirs with a combination of parts, since
/// the integrator and the step play no part in it.
template <Spectrum (*SpectrumOf)(const Scheme&, const Grid&)>
const Spectrum& cached_spectrum(const Scheme& scheme, const Grid& grid = kAnalysedGrid) {
  auto key = std::tuple(scheme.weno.radius, scheme.weno.weights, scheme.weno.power,
                        scheme.face_transform_order, scheme.cell_transform_order, scheme.flux,
                        scheme.tuning.sharpening, scheme.tuning.damping, grid.cells[kX],
                        grid.cells[kY], grid.cells[kZ]);
  static std::map<decltype(key), Spectrum> known;
  const auto [entry, is_new] = known.try_emplace(key);
  if (is_new) entry->second = SpectrumOf(scheme, grid);
  return entry->second;
}

/// Whether no solution of dy/dt = z y grows, with a step of 1.
bool is_stable(const Method& method, Complex z) {
  // Each value as a combination of the old solutions.
  using Parts = std::array<Complex, 3>;
  std::array<Parts, 24> y{};
  for (int j = 0; j < method.steps; ++j) y[j][j] = 1;
  int next = method.steps;
  for (const Method::Row& row : method.rows) {
    for (int k = 0; k < method.steps; ++k) {
      Complex stepped = 0;
      for (const auto [j, weight] : row.euler_steps) stepped += weight * y[j][k];
      y[next][k] = stepped * (1.0 + z / method.ssp_coefficient);
      for (const auto [j, weight] : row.solutions) y[next][k] += weight * y[j][k];
    }
    ++next;
  }
  // The test of Schur and Cohn, for roots within 1 + kTolerance.
  std::array<Complex, 4> p{};
  double scale = 1;
  for (int k = 0; k <= method.steps; ++k, scale *= 1 + kTolerance) {
    p[k] = scale * (k < method.steps ? -y[next - 1][k] : 1.0);
  }
  for (int degree = method.steps; degree > 0; --degree) {
    if (std::norm(p[0]) >= std::norm(p[degree])) return false;
    const std::array old = p;
    for (int k = 0; k < degree; ++k) {
      p[k] = std::conj(old[degree]) * old[k + 1] - old[0] * std::conj(old[degree - 1 - k]);
    }
  }
  return true;
}

/// The longest stable step, to half a per cent; 0 if it is below 0.05.
double limit_of(const Method& method, const Spectrum& spectrum) {
  double limit = 10;
  for (double before = 0; before != limit;) {
    before = limit;
    for (const Complex eigenvalue : spectrum) {
      while (!is_stable(method, limit * eigenvalue)) {
        limit *= 0.995;
        if (limit < 0.05) return 0;
      }
    }
  }
  return limit;
}

/// The eigenvalues of every right-hand side that has this radius and flux.
template <Spectrum (*SpectrumOf)(const Scheme&, const Grid&)>
Spectrum spectrum_of_radius(int radius, Flux flux, const Grid& grid = kAnalysedGrid) {
  Scheme scheme = schemes()[radius - 1];
  scheme.flux = flux;
  std::vector variants{scheme, scheme};
  variants[1].weno.weights = Weights::kLinear;
  if (radius == 4) variants.emplace_back(scheme).face_transform_order = 2;
  Spectrum all;
  for (const Scheme& variant : variants) {
    const Spectrum& part = cached_spectrum<SpectrumOf>(variant, grid);
    all.insert(all.end(), part.begin(), part.end());
  }
  return all;
}

TEST_CASE("the analysis finds the known limits of RK4") {
  CHECK(limit_of(rk4(), {{0, 1}}) == within(std::sqrt(8), 0.005));
  CHECK(limit_of(rk4(), {{-1, 0}}) == within(2.785, 0.005));
}

/// A method that amplifies slow oscillations does so at a power of the frequency. If the
/// reconstruction damps only at a higher power, the longest waves grow at any step.
bool amplifies_long_waves(const Method& method, int radius) {
  return method.order < 2 * radius && limit_of(method, {{0, 1}}) < 1.5;
}

void check_just_below(double number, double limit, double share) {
  CHECK(number < 0.98 * limit);
  CHECK(number > share * limit);
}

TEST_CASE("every combination of parts gets a stable step, and little less than the longest") {
  for (int radius = 1; radius <= 5; ++radius) {
    CAPTURE(radius);
    for (const Flux flux : {Flux::kRusanov, Flux::kLowMach}) {
      const Spectrum waves = spectrum_of_radius<wave_spectrum>(radius, flux);
      for (const Method* method : methods()) {
        CAPTURE(method->name);
        const double courant = stable_courant(radius, flux, *method);
        CHECK((courant == 0) == amplifies_long_waves(*method, radius));
        if (courant > 0) check_just_below(courant, limit_of(*method, waves), 0.94);
      }
    }
    const Spectrum diffusion = spectrum_of_radius<diffusion_spectrum>(radius, Flux::kRusanov);
    for (const Method* method : methods()) {
      check_just_below(stable_viscous_number(radius, *method), limit_of(*method, diffusion), 0.85);
    }
  }
}

TEST_CASE("the steps of every combination of parts are stable on a plane and on a line") {
  for (const Grid& grid : {Grid{{20, 20, 1}}, Grid{{40, 1, 1}}}) {
    CAPTURE(grid.dimensions());
    for (int radius = 1; radius <= 5; ++radius) {
      CAPTURE(radius);
      for (const Flux flux : {Flux::kRusanov, Flux::kLowMach}) {
        const Spectrum waves = spectrum_of_radius<wave_spectrum>(radius, flux, grid);
        const Spectrum diffusion = spectrum_of_radius<diffusion_spectrum>(radius, flux, grid);
        for (const Method* method : methods()) {
          CAPTURE(method->name);
          CHECK(stable_courant(radius, flux, *method) <= limit_of(*method, waves));
          CHECK(stable_viscous_number(radius, *method) < limit_of(*method, diffusion));
        }
      }
    }
  }
}

TEST_CASE("R10 gets a stable step with every integrator, and the longest per stage with RK(4,8)") {
  const Scheme& preset = find_scheme("R10");
  const Spectrum& waves = cached_spectrum<wave_spectrum>(preset);
  const double best = stable_tuned_courant(rk4_long()) / rk4_long().stages();
  for (const Method* method : methods()) {
    CAPTURE(method->name);
    REQUIRE((stable_tuned_courant(*method) == 0) == amplifies_long_waves(*method, 5));
    if (stable_tuned_courant(*method) == 0) continue;
    const Scheme scheme = with_parts(preset, {.method = method});
    check_just_below(scheme.courant, limit_of(*method, waves), 0.94);
    CHECK((method == &rk4_long() || 1.2 * scheme.courant / method->stages() < best));
    check_just_below(scheme.viscous_number,
                     limit_of(*method, cached_spectrum<diffusion_spectrum>(preset)), 0.85);
    for (const Grid& grid : {Grid{{20, 20, 1}}, Grid{{40, 1, 1}}})
      CHECK(scheme.courant <= limit_of(*method, cached_spectrum<wave_spectrum>(preset, grid)));
    CHECK(scheme.courant * scheme.untuned_share <
          limit_of(*method, cached_spectrum<wave_spectrum>(find_scheme("F10"))));
  }
}

TEST_CASE("the presets get stable steps, and for F6 and F10 no integrator is cheaper than RK4") {
  for (const Scheme& scheme : schemes()) {
    CAPTURE(scheme.name);
    check_just_below(scheme.viscous_number,
                     limit_of(*scheme.method, cached_spectrum<diffusion_spectrum>(scheme)), 0.2);
    const Spectrum& waves = cached_spectrum<wave_spectrum>(scheme);
    const double limit = limit_of(*scheme.method, waves);
    // S8T shows what a second-order integrator does.
    CHECK((scheme.safe_courant < limit) == (scheme.name != "S8T"));
    if (scheme.courant != scheme.safe_courant) CHECK(scheme.courant > limit);
    if (scheme.name.front() != 'F') continue;
    for (const Method* other : methods()) {
      CHECK(limit_of(*other, waves) / other->stages() <= limit / scheme.method->stages());
    }
  }
}

}  // namespace
}  // namespace mhdbench::testing
