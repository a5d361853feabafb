#include "solver/time/integrator.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace mhdbench {
namespace {

/// In a one-step method, a row may weight the earlier Euler steps as the row before does, times a
/// common factor. The working value then replaces all those terms. Returns the factor, or 0 if
/// there is none.
double own_weight(const Method& method, int row) {
  if (method.steps > 1 || row == 0) return 0;
  const auto& before = method.rows[row - 1].euler_steps;
  const auto& own = method.rows[row].euler_steps;
  const double factor = own.front().weight / before.front().weight;
  const bool multiple =
      std::ranges::equal(before, std::span(own).first(own.size() - 1), [&](auto a, auto b) {
        constexpr double kRoundOff = 1e-15;
        return a.index == b.index && std::abs(factor * a.weight / b.weight - 1) < kRoundOff;
      });
  return multiple && own.back().index == row ? factor : 0;
}

/// The first and the last row that read an Euler step from a register.
struct Readers {
  int first = -1;
  int last = -1;
  double weight = 0;  ///< Its weight in the last row.
};

std::vector<Readers> readers_of(const Method& method) {
  std::vector<Readers> all(method.steps + method.stages());
  for (int row = 0; row < method.stages(); ++row) {
    for (const auto [j, weight] : method.rows[row].euler_steps) {
      if (j == method.steps - 1 + row || own_weight(method, row) != 0) continue;
      all[j] = {all[j].first < 0 ? row : all[j].first, row, weight};
    }
  }
  return all;
}

struct NoSystem : OdeSystem {
  void store(Register /*target*/) override {}
  void load(Register /*source*/, double /*time*/) override {}
  void apply(const Stage& /*stage*/, double /*new_time*/) override {}
};

}  // namespace

/// For a frequency ω, the first step errs by about 10⁻³ (ω dt / 2^α)⁵. With these α that is, for
/// every ω, no more than the larger of round-off and 2⁻¹⁵ (ω dt)^order, the method's own error.
int Integrator::start_up_halvings() const { return method_.steps == 1 ? 0 : method_.order / 2 + 1; }

bool Integrator::starts_up(double dt) const {
  return method_.steps > 1 && (dt != dt_ || halvings_ > 0);
}

int Integrator::start_up_cost() const { return (method_.steps - 1) * start_up_halvings(); }

int Integrator::registers_needed(const Method& method, bool retractable) {
  Integrator integrator(method, retractable);
  NoSystem system;
  for (int step = 0; step <= method.steps; ++step) integrator.step(system, step, 1);
  return static_cast<int>(integrator.in_use_.size());
}

std::vector<Register> Integrator::history() const {
  std::vector<Register> registers;
  for (const Level& level : history_) {
    registers.push_back(level.solution);
    if (level.euler) registers.push_back(*level.euler);
  }
  return registers;
}

Integrator::Memory Integrator::memory() const {
  Memory memory{dt_, halvings_};
  for (const Level& level : history_) {
    memory.euler_steps.push_back(level.euler ? level.euler_step : 0);
  }
  return memory;
}

void Integrator::restore(const Memory& memory) {
  while (!history_.empty()) forget(0);
  start_ = {};
  dt_ = memory.dt;
  halvings_ = memory.halvings;
  for (const double euler_step : memory.euler_steps) {
    history_.push_back({.solution = acquire(), .euler_step = euler_step});
    if (euler_step != 0) history_.back().euler = acquire();
  }
}

int Integrator::step(OdeSystem& system, double time, double dt) {
  evaluations_ = 0;
  if (dt != dt_) {
    while (!history_.empty()) forget(0);
    dt_ = dt;
    halvings_ = start_up_halvings();
  }
  if (retractable_) start_ = {halvings_, history_, in_use_};
  const std::size_t needed = method_.steps - 1;
  double done = 0;  // A binary fraction of the step, so the sum is exact.
  while (done < 1) {
    const double fraction = std::ldexp(1.0, -halvings_);
    advance(system, method_for_history(), time + done * dt, fraction * dt);
    done += fraction;
    if (halvings_ == 0) {
      forget(0);
    } else if (history_.size() == 2 * needed) {
      for (std::size_t level = 1; level <= needed; ++level) forget(level);
      --halvings_;
    }
  }
  return evaluations_;
}

void Integrator::retract(OdeSystem& system, double time) {
  halvings_ = start_.halvings;
  history_ = start_.history;
  in_use_ = start_.in_use;
  if (start_.solution) system.load(*start_.solution, time);
}

const Method& Integrator::method_for_history() const {
  if (std::ssize(history_) >= method_.steps - 1) return method_;
  return history_.empty() ? ssp_4_10_1() : ssp_6_10_2();
}

/// Euler steps contain the step size. After a doubling they are evaluated again: rescaling them
/// would double their rounding error every time.
void Integrator::refresh_euler_steps(OdeSystem& system, const Method& method, double time,
                                     double dt) {
  const double euler_step = dt / method.ssp_coefficient;
  const Register current = history_.back().solution;
  for (int age = 1; age < std::ssize(history_); ++age) {
    Level& level = history_[history_.size() - 1 - age];
    if (level.euler_step != euler_step || age >= method.steps) release(level.euler);
    if (level.euler || age >= method.steps) continue;
    level.euler = acquire();
    level.euler_step = euler_step;
    const double then = time - age * dt;
    ++evaluations_;
    system.load(level.solution, then);
    system.apply(
        {.time = then, .step = euler_step, .base = current, .euler_weight = 0, .keep = level.euler},
        time);
  }
}

void Integrator::advance(OdeSystem& system, const Method& method, double time, double dt) {
  const double euler_step = dt / method.ssp_coefficient;
  const Register current = acquire();
  system.store(current);
  departure_ = {current, time};
  if (retractable_ && !start_.solution) start_.solution = current;
  history_.push_back({.solution = current, .euler_step = euler_step});
  refresh_euler_steps(system, method, time, dt);

  evaluations_ += method.stages();
  const int newest = method.steps - 1;
  const auto level = [&](int j) -> Level& { return history_[history_.size() - method.steps + j]; };
  std::vector<std::optional<Register>> inner(method.steps + method.stages());
  const auto euler = [&](int j) -> auto& { return j <= newest ? level(j).euler : inner[j]; };
  // The next step needs the Euler steps of all solutions but the oldest.
  const auto outlives_step = [&](int j) { return j > 0 && j <= newest; };
  const std::vector<Readers> readers = readers_of(method);
  // Euler steps that the last row alone reads are summed as they come, in one register.
  const auto joins_sum = [&](int j) {
    return method.steps == 1 && j >= 0 && readers[j].first == method.stages() - 1;
  };
  const std::vector<double> abscissa = method.abscissae();

  for (int r = 0; r < method.stages(); ++r) {
    const Method::Row& row = method.rows[r];
    const int fresh = newest + r;
    Stage stage{.time = time + abscissa[fresh] * dt,
                .step = euler_step,
                .euler_weight = 0,
                .own_weight = own_weight(method, r)};
    for (const auto [j, weight] : row.solutions) {
      if (j != newest) stage.terms.push_back({level(j).solution, weight});
    }
    for (const auto [j, weight] : row.euler_steps) {
      if (j == fresh) {
        stage.euler_weight = weight;
      } else if (auto& held = euler(j); held && stage.own_weight == 0) {
        stage.terms.push_back({*held, weight});
        if (readers[j].last == r && !outlives_step(j)) release(held);
      }
    }
    if (joins_sum(fresh) && joins_sum(fresh - 1)) {
      stage.keep = euler(fresh) = std::exchange(euler(fresh - 1), std::nullopt);
      stage.kept_weight = readers[fresh - 1].weight / readers[fresh].weight;
    } else if (readers[fresh].last > r || outlives_step(fresh)) {
      stage.keep = euler(fresh) = acquire();
    }
    if (stage.euler_weight != 1 || !stage.terms.empty() || stage.own_weight != 0 ||
        stage.kept_weight != 0)
      stage.base = current;
    stage.inner = r + 1 < method.stages();
    system.apply(stage, time + abscissa[fresh + 1] * dt);
  }
}

void Integrator::forget(std::size_t level) {
  in_use_[history_[level].solution] = false;
  release(history_[level].euler);
  history_.erase(history_.begin() + static_cast<std::ptrdiff_t>(level));
}

Register Integrator::acquire() {
  Register free = 0;
  while (free < std::ssize(in_use_) && (in_use_[free] || start_.holds(free))) ++free;
  if (free == std::ssize(in_use_)) in_use_.push_back(true);
  in_use_[free] = true;
  return free;
}

void Integrator::release(std::optional<Register>& held) {
  if (held) in_use_[*held] = false;
  held.reset();
}

}  // namespace mhdbench
