// Resistivity, whose electric field ηj goes to the edges together with the ideal one.

#include <utility>

#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class Resistivity : public Term {
 public:
  explicit Resistivity(TermSetting& setting)
      : solution_(setting.solution),
        faces_(setting.centred_faces()),
        field_(setting.dissipative.resistive_field),
        halo_(solution_.block()) {
    field_ = CellFields(solution_.block().layout(), 3);
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.solution.physics().resistive() ? std::make_unique<Resistivity>(setting)
                                                  : nullptr;
  }

  static Stiffness stiffness(const Physics& physics, const kernels::Extremes& /*extremes*/) {
    return {.diffusivity = physics.resistive() ? physics.resistivity : 0};
  }

  /// ηj = η ∇×b as cell averages. For example, ∂ₓb_y adds to j_z, and ∂ₓb_z takes from j_y.
  void prepare() override {
    const auto timer = solution_.block().timed(Phase::kDissipation);
    const double eta = solution_.physics().resistivity;
    Triple<bool> begun{};
    for (CentredFaces& faces : faces_) {
      const auto add_derivative = [&](Axis from, double factor, Axis to) {
        faces.differentiate(factor, solution_.cell_field()[from], field_[to],
                            std::exchange(begun[to], true));
      };
      add_derivative(next(faces.normal()), eta, previous(faces.normal()));
      add_derivative(previous(faces.normal()), -eta, next(faces.normal()));
    }
    halo_.fill(field_, kAxialVector);
  }

  void add(Balance& /*balance*/, const EulerStep& /*step*/) override {}

 private:
  const Solution& solution_;
  std::vector<CentredFaces>& faces_;
  CellFields& field_;
  HaloExchange halo_;
};

}  // namespace

const TermKind kResistivity{Resistivity::make, Reads::kEverything, Resistivity::stiffness};

}  // namespace mhdbench
