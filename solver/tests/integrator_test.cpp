#include "solver/time/integrator.hpp"

#include <array>
#include <functional>
#include <utility>
#include <valarray>

#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

template <class Value>
class Ode : public OdeSystem {
 public:
  Ode(Value start, std::function<Value(double, const Value&)> rate)
      : y(std::move(start)), rate_(std::move(rate)) {}

  void store(Register target) override { written(target) = y; }
  void load(Register source, double /*time*/) override { y = registers_[source]; }
  void apply(const Stage& stage, double /*new_time*/) override {
    using Number = typename Value::value_type;
    const Value euler = y + Number(stage.step) * rate_(stage.time, y);
    const Value own = std::exchange(y, euler);
    Value kept = euler;
    if (stage.base) {
      const Value& base = registers_[*stage.base];
      y = base + Number(stage.euler_weight) * (euler - base) +
          Number(stage.own_weight) * (own - base);
      if (stage.kept_weight != 0)
        kept += Number(stage.kept_weight) * (registers_.at(stage.keep.value_or(-1)) - base);
      for (const auto [source, weight] : stage.terms) {
        y += Number(weight) * (registers_[source] - base);
      }
    }
    if (stage.keep) written(*stage.keep) = kept;
  }

  Value y;
  int registers_used = 0;

 private:
  Value& written(Register target) {
    registers_used = std::max(registers_used, target + 1);
    return registers_.at(target);
  }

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
  for (const Method* method : methods()) {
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

TEST_CASE("a step that is taken back leaves no trace, in a start-up or after it") {
  for (const Method* method : methods()) {
    CAPTURE(method->name);
    long double push = 0;
    const auto rate = [&](double t, const Pair& y) { return Pair{y[1] + push, t - y[0]}; };
    Ode<Pair> straight({1, 0}, rate);
    Ode<Pair> hesitant({1, 0}, rate);
    Integrator plain(*method);
    Integrator retractable(*method, true);
    double time = 0;
    for (const double dt : {0.1, 0.1, 0.1, 0.1, 0.2, 0.2, 0.2}) {
      for (const int wrong : {2, 1}) {
        push = wrong;
        retractable.step(hesitant, time, dt);
        retractable.retract(hesitant, time);
      }
      push = 0;
      plain.step(straight, time, dt);
      retractable.step(hesitant, time, dt);
      CHECK(hesitant.y[0] == straight.y[0]);
      time += dt;
    }
    CHECK(hesitant.registers_used <= Integrator::registers_needed(*method, true));
  }
}

TEST_CASE("every row is a mean, convex in an SSP method, and the last one ends a step later") {
  for (const Method* method : methods()) {
    CHECK(method->preserves_strong_stability() == method->name.starts_with("SSP"));
    for (const Method::Row& row : method->rows) {
      double sum = 0;
      for (const auto* entries : {&row.solutions, &row.euler_steps}) {
        for (const Method::Entry& entry : *entries) sum += entry.weight;
      }
      CHECK(sum == within(1, 1e-15));
    }
    CHECK(method->abscissae().back() == within(1, 1e-14));
  }
}

TEST_CASE("an integrator reuses the registers whose values it no longer needs") {
  CHECK(Integrator::registers_needed(ssp_2_10_1()) == 1);
  CHECK(Integrator::registers_needed(ssp_4_10_1()) == 2);
  CHECK(Integrator::registers_needed(rk4()) == 2);
  CHECK(Integrator::registers_needed(rk4_long()) == 2);
  CHECK(Integrator::registers_needed(ssp_6_10_2()) <= 8);
  CHECK(Integrator::registers_needed(ssp_8_10_3()) <= 11);
  CHECK(Integrator::registers_needed(ssp_10_20_3()) <= 16);
}

}  // namespace
}  // namespace mhdbench::testing
