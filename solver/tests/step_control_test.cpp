#include "solver/time/step_control.hpp"

#include <utility>

#include "solver/errors.hpp"
#include "testing/support.hpp"

namespace mhdbench::testing {
namespace {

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

TEST_CASE("the time is the sum of the steps, however distant the end") {
  for (const Method* method : {&ssp_4_10_1(), &ssp_8_10_3()}) {
    for (const double end : {1e9, 1e30, 1e308}) {
      StepControl control(*method, end, true);
      double sum = 0;
      for (int step = 0; step < 5; ++step, control.complete_step()) sum += control.plan(0.013, 10);
      CHECK(sum == within(5 * 0.013, 1e-9));
      CHECK(control.time() == within(sum, 1e-15));
    }
  }
}

}  // namespace
}  // namespace mhdbench::testing
