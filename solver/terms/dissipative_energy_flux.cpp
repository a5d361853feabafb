// Viscous work and the resistive Poynting flux; see Physics::complete_energy_flux.

#include "solver/fields/centre_values.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/transform.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

/// The flux is a product, so it is formed from point values at the cells' centres. Its cell
/// averages then reach the faces as those of the stress do.
class DissipativeEnergyFlux : public Term {
 public:
  explicit DissipativeEnergyFlux(TermSetting& setting)
      : solution_(setting.solution),
        fields_(setting.dissipative),
        faces_(setting.centred_faces()),
        halo_(solution_.block()),
        centres_(solution_),
        point_current_(centres_.layout(), fields_.resistive_field.components()),
        point_stress_(centres_.layout(), fields_.stress.components()),
        point_flux_(solution_.block().layout(), 3),
        mean_flux_(solution_.block().layout(), 1) {}

  static std::unique_ptr<Term> make(TermSetting& setting) {
    const Physics& physics = setting.solution.physics();
    const bool acts = physics.complete_energy_flux && physics.has_energy() &&
                      (physics.viscous() || physics.resistive());
    return acts ? std::make_unique<DissipativeEnergyFlux>(setting) : nullptr;
  }

  void add(Balance& balance, const EulerStep& /*step*/) override {
    const Block& block = solution_.block();
    const auto timer = block.timed(Phase::kDissipation);
    for (Index k = 0; k < centres_.layers(); ++k) {
      const Box layer = centres_.move_to(k);
      centres_.transform(layer, fields_.stress, point_stress_);
      centres_.transform(layer, fields_.resistive_field, point_current_);
      kernels::dissipative_energy_flux({.loop = block.loop(layer),
                                        .physics = solution_.physics(),
                                        .fluid = centres_.fluid(),
                                        .magnetic = centres_.magnetic(),
                                        .stress = point_stress_[0],
                                        .current = point_current_[0],
                                        .flux = point_flux_[0]});
    }
    halo_.fill(point_flux_, kPolarVector);
    for (CentredFaces& faces : faces_) {
      const Axis axis = faces.normal();
      kernels::transform_cells({block.loop(), Towards::kAverages, solution_.scheme().cell_reach(),
                                1, point_flux_[axis], mean_flux_[0]});
      halo_.fill(block.cells(), axis, block.halo(), {mean_flux_[0], {&kPolarVector[axis], 1}});
      faces.add_flux(kEnergy, 1, mean_flux_[0], balance);
    }
  }

 private:
  const Solution& solution_;
  const DissipativeFields& fields_;
  std::vector<CentredFaces>& faces_;
  HaloExchange halo_;
  CentreValues centres_;
  CentreFields point_current_;
  CentreFields point_stress_;
  CentreFields point_flux_;
  CellFields mean_flux_;
};

}  // namespace

const TermKind kDissipativeEnergyFlux{DissipativeEnergyFlux::make, Reads::kEverything};

}  // namespace mhdbench
