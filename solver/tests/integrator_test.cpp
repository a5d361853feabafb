#include <complex>
#include <numbers>
#include <valarray>

#include "solver/errors.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/tests/fixtures.hpp"

namespace mhdbench::testing {
namespace {

template <class Value>
class Ode : public OdeSystem {
 public:
  Ode(Value start, std::function<Value(double, const Value&)> rate)
      : y(std::move(start)), rate_(std::move(rate)) {}

  void store(Register target) override { registers_[target] = y; }
  void load(Register source, double /*time*/) override { y = registers_[source]; }
  void apply(const Stage& stage, double /*new_time*/) override {
    using Number = typename Value::value_type;
    const Value euler = y + Number(stage.step) * rate_(stage.time, y);
    y = euler;
    if (stage.base) {
      const Value& base = registers_[*stage.base];
      y = base + Number(stage.euler_weight) * (euler - base);
      for (const auto [source, weight] : stage.terms) {
        y += Number(weight) * (registers_[source] - base);
      }
    }
    if (stage.keep) registers_[*stage.keep] = euler;
  }

  Value y;

 private:
  std::function<Value(double, const Value&)> rate_;
  std::array<Value, 20> registers_;
};

using Pair = std::valarray<long double>;

/// A nonlinear system that depends on time, with the solution (2 + sin t, cos 2t).
double error_after(const Method& method, const std::vector<std::pair<int, double>>& stretches) {
  const auto exact = [](long double t) { return Pair{2 + std::sin(t), std::cos(2 * t)}; };
  const auto coupling = [](const Pair& y) {
    return Pair{-y[0] * y[1] / 2, std::sin(y[0]) - y[1] * y[1] * y[1] / 3};
  };
  Ode<Pair> ode(exact(0), [&](double t, const Pair& y) -> Pair {
    return Pair{std::cos(t), -2 * std::sin(2 * t)} + coupling(y) - coupling(exact(t));
  });
  Integrator integrator(method);
  double time = 0;
  for (const auto& [steps, dt] : stretches) {
    for (int step = 0; step < steps; ++step, time += dt) integrator.step(ode, time, dt);
  }
  const Pair error = ode.y - exact(time);
  return static_cast<double>(std::hypot(error[0], error[1]));
}

TEST_CASE(
    "each integrator has its order on a nonlinear system, through start-up and a change of step") {
  for (const Method* method :
       {&ssp_2_10_1(), &ssp_4_10_1(), &ssp_6_10_2(), &ssp_8_10_3(), &ssp_10_20_3()}) {
    CAPTURE(method->name);
    const auto steady = [&](int n) { return error_after(*method, {{n, 4.0 / n}}); };
    const auto changing = [&](int n) {
      return error_after(*method, {{n / 2, 4.0 / n}, {n / 2, 3.0 / n}, {n / 4, 5.0 / n}});
    };
    const int coarse = method->order == 10 ? 16 : 32;
    CHECK(std::log2(steady(coarse) / steady(2 * coarse)) > method->order - 0.4);
    CHECK(std::log2(changing(coarse) / changing(2 * coarse)) > method->order - 0.4);
  }
}

TEST_CASE("every row is a convex combination, and the last one ends a step later") {
  for (const Scheme& scheme : schemes()) {
    for (const Method::Row& row : scheme.method->rows) {
      double sum = 0;
      for (const auto* entries : {&row.solutions, &row.euler_steps}) {
        for (const Method::Entry& entry : *entries) {
          CHECK(entry.weight > 0);
          sum += entry.weight;
        }
      }
      CHECK(sum == within(1, 1e-15));
    }
    CHECK(scheme.method->abscissae().back() == within(1, 1e-14));
  }
}

TEST_CASE("registers are shared by liveness") {
  CHECK(Integrator::registers_needed(ssp_2_10_1()) == 1);
  CHECK(Integrator::registers_needed(ssp_4_10_1()) == 2);
  CHECK(Integrator::registers_needed(ssp_6_10_2()) <= 8);
  CHECK(Integrator::registers_needed(ssp_8_10_3()) <= 11);
  CHECK(Integrator::registers_needed(ssp_10_20_3()) <= 16);
}

/// The rate of the wave exp(iθj) under upwind advection with linear WENO, in cells per unit time.
Complex upwind_symbol(int radius, double theta) {
  const Layout layout{{1, 1, 1}, {6, 6, 6}};
  Array wave(layout, 1);
  Array sides(layout, 3);
  std::array<double, 2> face{};
  for (const int part : {0, 1}) {
    for (Index j = -6; j <= 6; ++j) {
      wave[0](along(kZ, j)) = std::cos(theta * double(j) - part * std::numbers::pi / 2);
    }
    const View carry{sides[2].origin, {1, 0, 0}};
    kernels::reconstruct(
        {{Box{{0, 0, -2}, {1, 1, 1}}}, kZ, {radius, 2, 1e60}, wave[0], carry, sides[0], sides[1]});
    face[part] = sides[0]({});
  }
  return -Complex(face[0], face[1]) * (1.0 - std::polar(1.0, -theta));
}

/// The largest growth a step of any wave that crosses `courant` cells a step along each axis: the
/// hardest case, a flow along the diagonal that is much faster than sound.
double largest_growth(const Scheme& scheme, double courant) {
  constexpr int kAngles = 24;
  std::vector<Complex> symbols(kAngles);
  for (int i = 0; i < kAngles; ++i) {
    symbols[i] = courant * upwind_symbol(scheme.weno.radius, 2 * std::numbers::pi * i / kAngles);
  }
  std::vector<Complex> sums;
  for_each_index({{}, {kAngles, kAngles, kAngles / 2 + 1}}, [&](const Index3& i) {
    if (i[kX] <= i[kY]) sums.push_back(symbols[i[kX]] + symbols[i[kY]] + symbols[i[kZ]]);
  });
  using Waves = std::valarray<Complex>;
  const Waves rates(sums.data(), sums.size());
  Ode<Waves> ode(Waves(1.0, rates.size()),
                 [&](double, const Waves& y) -> Waves { return rates * y; });
  Integrator integrator(*scheme.method);
  constexpr int kSteps = 40;
  for (int step = 0; step < kSteps; ++step) integrator.step(ode, step, 1);
  double largest = 0;
  for (const Complex& amplitude : ode.y) largest = std::max(largest, std::abs(amplitude));
  return std::pow(largest, 1.0 / kSteps);
}

TEST_CASE("the safe Courant numbers are linearly stable in any flow, and the paper's are not") {
  for (const Scheme& scheme : schemes()) {
    CAPTURE(scheme.name);
    if (scheme.name == "S8T") {
      // A second-order method amplifies the waves that WENO9 leaves undamped, at any step.
      CHECK(largest_growth(scheme, scheme.safe_courant) > 1 + 1e-6);
      continue;
    }
    CHECK(largest_growth(scheme, scheme.safe_courant) < 1 + 1e-6);
    CHECK(largest_growth(scheme, scheme.courant) > 1.01);
  }
}

TEST_CASE("steps respect a falling limit and land on the end time") {
  for (const Method* method : {&ssp_4_10_1(), &ssp_8_10_3()}) {
    StepControl control(*method, 0.7);
    int changes = 0;
    for (double last = 0; !control.finished(); control.complete_step()) {
      const double limit = 0.002 * (1 - 0.3 * control.time());
      const double dt = control.plan(limit, 10);
      CHECK(dt <= (method->steps > 1 ? 1.02 : 1 + 1e-12) * limit);
      if (control.current_plan().steps_left > 20) CHECK(dt > 0.9 * limit);
      changes += dt != last ? 1 : 0;
      last = dt;
    }
    CHECK(control.time() == 0.7);
    if (method->steps > 1) CHECK(changes < 8);
  }
}

TEST_CASE("a multistep method lengthens its step only if that repays the start-up") {
  for (const auto& [end_time, lengthened] : {std::pair{20.0, false}, {2000.0, true}}) {
    StepControl control(ssp_8_10_3(), end_time);
    control.plan(1, 10);
    control.complete_step();
    CHECK((control.plan(1.3, 10) > 1) == lengthened);
  }
}

TEST_CASE("a hopeless step is an error") {
  StepControl control(ssp_4_10_1(), 1);
  CHECK_THROWS_AS(control.plan(1e-20, 0), RunError);
}

}  // namespace
}  // namespace mhdbench::testing
