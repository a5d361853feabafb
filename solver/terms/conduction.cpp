// Heat conduction: the flux −κ ∇(p/ρ) of energy.

#include "solver/kernels/copy.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/sensor.hpp"
#include "solver/kernels/transport.hpp"
#include "solver/terms/face_points.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class Conduction : public Term {
 public:
  explicit Conduction(TermSetting& setting)
      : solution_(setting.solution),
        block_(solution_.block()),
        points_(setting.points),
        faces_(solution_),
        halo_(block_),
        temperature_(block_.layout(), 1),
        point_flux_(block_.layout(), 1),
        flux_(block_.layout(), 1),
        levels_(block_.layout(), solution_.sensor() != nullptr ? 1 : 0) {
    points_.expect_visits();
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.solution.physics().conductive() ? std::make_unique<Conduction>(setting)
                                                   : nullptr;
  }

  static Stiffness stiffness(const Physics& physics, const kernels::Extremes& extremes) {
    return {.compact_diffusivity =
                (physics.effective_gamma() - 1) * physics.conductivity * extremes.inverse_density};
  }

  void add(Balance& balance, const EulerStep& /*step*/) override {
    const auto timer = block_.timed(Phase::kDissipation);
    const Physics& physics = solution_.physics();
    points_.visit([&](const Loop& cells, ConstView fluid, ConstView magnetic) {
      kernels::point_temperature({cells, physics, fluid, magnetic, temperature_[0]});
    });
    const bool rough = solution_.has_rough_cells();
    if (rough) {
      kernels::copy_fields({block_.loop(), 1, solution_.sensor()->levels(), levels_[0]});
      halo_.fill(block_.cells(), kAxes, 1, {levels_[0], {&kRoughScalar, 1}});
    }
    for (const Axis normal : kAxes) {
      if (!block_.grid().active(normal)) continue;
      faces_.fill_halo(normal, temperature_[0]);
      faces_.slope(normal, -physics.conductivity, temperature_[0], point_flux_[0]);
      faces_.transform_flux(Towards::kAverages, normal, point_flux_[0], flux_[0]);
      if (rough) lower_order_at_marks(normal);
      balance.add(kEnergy, per_axis([&](Axis axis) { return axis == normal ? flux_[0] : View{}; }));
      balance.end_sweep();
    }
  }

 private:
  /// Near rough cells the flux is a two-point difference, which never carries heat from the colder
  /// one to the hotter.
  void lower_order_at_marks(Axis normal) {
    const Loop faces = block_.loop(flux_faces(block_, normal));
    const double conductance = solution_.physics().conductivity / block_.grid().spacing(normal);
    kernels::combine({faces, conductance, temperature_[0].shifted(normal, -1), -conductance,
                      temperature_[0], point_flux_[0]});
    kernels::copy_where_marked(
        {faces, levels_[0], levels_[0].shifted(normal, -1), point_flux_[0], flux_[0]});
  }

  const Solution& solution_;
  const Block& block_;
  PointValues& points_;
  FacePoints faces_;
  HaloExchange halo_;
  CentreFields temperature_;
  Array point_flux_;
  Array flux_;
  CellFields levels_;
};

}  // namespace

const TermKind kConduction{Conduction::make, Reads::kEverything, Conduction::stiffness};

}  // namespace mhdbench
