// The last term of a shock-capturing scheme, which keeps the pressure positive under the other
// terms.

#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class PressureCorrection : public Term {
 public:
  explicit PressureCorrection(Safeguard& safeguard) : safeguard_(safeguard) {
    safeguard.expect_other_terms();
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    const bool acts = setting.safeguard != nullptr && setting.earlier_terms > 0 &&
                      setting.solution.physics().has_energy();
    return acts ? std::make_unique<PressureCorrection>(*setting.safeguard) : nullptr;
  }

  void add(Balance& balance, const EulerStep& step) override {
    safeguard_.restore_pressure(balance, step.size);
  }

 private:
  Safeguard& safeguard_;
};

}  // namespace

const TermKind kPressureCorrection{PressureCorrection::make, Reads::kPointValues};

}  // namespace mhdbench
