// Viscosity, as a flux of momentum.

#include "solver/kernels/pointwise.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

constexpr std::array<Parity, 9> kTensor = [] {
  std::array<Parity, 9> parities{};
  for (const Axis l : kAxes) {
    for (const Axis n : kAxes) parities[3 * l + n] = polar(l) * polar(n);
  }
  return parities;
}();

class Viscosity : public Term {
 public:
  explicit Viscosity(TermSetting& setting)
      : solution_(setting.solution),
        faces_(setting.centred_faces()),
        stress_(setting.dissipative.stress),
        halo_(solution_.block()) {
    stress_ = CellFields(solution_.block().layout(), kTensor.size());
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.solution.physics().viscous() ? std::make_unique<Viscosity>(setting) : nullptr;
  }

  static Stiffness stiffness(const Physics& physics, const kernels::Extremes& extremes) {
    return {.diffusivity = physics.viscosity * extremes.inverse_density};
  }

  void add(Balance& balance, const EulerStep& /*step*/) override {
    const Physics& physics = solution_.physics();
    const auto timer = solution_.block().timed(Phase::kDissipation);
    kernels::gradient_to_stress(
        {solution_.block().loop(), physics.complete_energy_flux, stress_[0]});
    halo_.fill(stress_, kTensor);
    for (CentredFaces& faces : faces_) {
      for (const Axis n : kAxes)
        faces.add_flux(kMomentum + n, -physics.viscosity, stress_[3 * faces.normal() + n], balance);
    }
  }

 private:
  const Solution& solution_;
  std::vector<CentredFaces>& faces_;
  CellFields& stress_;
  HaloExchange halo_;
};

}  // namespace

const TermKind kViscosity{Viscosity::make, Reads::kPointValues, Viscosity::stiffness};

}  // namespace mhdbench
