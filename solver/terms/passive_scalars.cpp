// Passive scalars: ∂ρc/∂t + ∇·(ρvc − ρD ∇c) = 0. They move with the scheme's own mass flux, so a
// uniform concentration stays uniform.

#include "solver/fluxes/closed_walls.hpp"
#include "solver/kernels/convolve.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"
#include "solver/kernels/transport.hpp"
#include "solver/terms/face_points.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

/// The sensor of a shock-capturing scheme does not look at scalars, so they take WENO-Z.
Weno weights_for_scalars(const Scheme& scheme) {
  Weno weno = scheme.weno;
  if (scheme.captures_shocks) weno.weights = Weights::kZ;
  return weno;
}

class PassiveScalars : public Term {
 public:
  explicit PassiveScalars(const TermSetting& setting)
      : solution_(setting.solution),
        block_(solution_.block()),
        normals_(axes_where([&](Axis axis) { return block_.grid().active(axis); })),
        weno_(weights_for_scalars(solution_.scheme())),
        faces_(solution_),
        halo_(block_),
        point_mass_flux_(block_.layout(), 3),
        mass_defect_(block_.layout(), 3),
        flux_(block_.layout(), 3),
        density_(block_.layout(), 1),
        concentration_(block_.layout(), 1),
        sides_(block_.layout(), 2),
        spare_(block_.layout(), 2),
        carries_(per_axis([&](Axis normal) {
          return Array(block_.layout().collapsed(normal), block_.grid().active(normal) ? 1 : 0);
        })) {}

  static std::unique_ptr<Term> make(TermSetting& setting) {
    if (setting.solution.physics().scalars.empty()) return nullptr;
    return std::make_unique<PassiveScalars>(setting);
  }

  static Stiffness stiffness(const Physics& physics, const kernels::Extremes& /*extremes*/) {
    return {.compact_diffusivity = physics.scalars.empty() ? 0 : physics.diffusivity};
  }

  void add(Balance& balance, const EulerStep& step) override {
    CellFields& rates = balance.settle().scalars;
    const auto timer = block_.timed(Phase::kSources);
    const View mass_fluxes = balance.mass_fluxes();
    to_centres(solution_.state().fluid[kDensity], density_[0]);
    for (const Axis normal : normals_) prepare_faces(normal, mass_fluxes[normal]);
    for (int i = 0; i < rates.components(); ++i) {
      const ConstView scalar = solution_.state().scalars[i];
      to_centres(scalar, concentration_[0]);
      kernels::divide({block_.loop(), concentration_[0], density_[0], concentration_[0]});
      for (const Axis normal : normals_) form_flux(normal);
      if (solution_.scheme().captures_shocks)
        keep_within_bounds(solution_.physics().scalars[i], scalar, mass_fluxes, step.size);
      set_to_convergence(rates[i]);
    }
  }

 private:
  void to_centres(ConstView averages, View centres) {
    faces_.to_centres(averages, centres);
    if (solution_.has_rough_cells()) solution_.sensor()->copy_where_marked(averages, centres);
  }

  /// Transforming the mass flux to the centres of the faces and back changes it by a truncation
  /// error. This defect must carry the scalar too, so that a uniform concentration stays uniform.
  void prepare_faces(Axis normal, View mass_flux) {
    faces_.transform_flux(Towards::kPoints, normal, mass_flux, point_mass_flux_[normal]);
    faces_.transform_flux(Towards::kAverages, normal, point_mass_flux_[normal], spare_[0]);
    kernels::combine({block_.loop(flux_faces(block_, normal)), 1, mass_flux, -1, spare_[0],
                      mass_defect_[normal]});
    if (solution_.physics().diffusivity > 0) faces_.fill_halo(normal, density_[0]);
  }

  void form_flux(Axis normal) {
    faces_.fill_halo(normal, concentration_[0]);
    faces_.average_along(normal, concentration_[0], spare_[0]);
    faces_.fill_halo(normal, spare_[0]);
    Loop interfaces = block_.loop();
    interfaces.box.begin[normal] = interfaces.sweep_start(normal);
    kernels::reconstruct(
        {interfaces, normal, weno_, spare_[0], carries_[normal][0], sides_[0], sides_[1]});

    const double diffusivity = solution_.physics().diffusivity;
    if (diffusivity > 0) {
      faces_.slope(normal, 1, concentration_[0], spare_[0]);
      faces_.interpolate(normal, density_[0], spare_[1]);
    }
    const Loop faces = block_.loop(flux_faces(block_, normal));
    const View sides = sides_[0].shifted(normal, -1);
    kernels::scalar_flux({.loop = faces,
                          .normal = normal,
                          .diffusivity = diffusivity,
                          .mass_flux = point_mass_flux_[normal],
                          .left = sides[0],
                          .right = sides[1],
                          .slope = spare_[0],
                          .face_density = spare_[1],
                          .density = density_[0],
                          .flux = spare_[0]});
    faces_.transform_flux(Towards::kAverages, normal, spare_[0], flux_[normal]);
    kernels::add_product({faces, mass_defect_[normal], sides[0], flux_[normal]});
    close_walls(block_, kDensity, normal, faces.box, flux_[normal]);
  }

  void keep_within_bounds(const PassiveScalar& bounds, ConstView scalar, ConstView mass_fluxes,
                          double step) {
    if (std::isinf(bounds.least) && std::isinf(bounds.most)) return;
    const ConstView density = solution_.state().fluid[kDensity];
    kernels::find_scalar_shares({block_.loop(), step, block_.grid().spacings(), bounds.least,
                                 bounds.most, density, scalar, mass_fluxes, flux_[0], spare_[0]});
    constexpr std::array kShares{kRoughScalar, kRoughScalar};
    halo_.fill(block_.cells(), kAxes, 1, {spare_[0], kShares});
    for (const Axis normal : normals_) {
      kernels::limit_scalar_flux({block_.loop(flux_faces(block_, normal)), normal, density, scalar,
                                  mass_fluxes[normal], spare_[0], flux_[normal]});
    }
  }

  void set_to_convergence(View rate) const {
    kernels::fill({block_.loop(), 0, rate});
    for (const Axis normal : normals_) {
      const stencils::Line difference{.centre = 0,
                                      .pairs = 1,
                                      .weight = {-1 / block_.grid().spacing(normal)},
                                      .odd = true,
                                      .below = 0};
      kernels::convolve({block_.loop(), normal, difference, flux_[normal], rate, true});
    }
  }

  const Solution& solution_;
  const Block& block_;
  std::vector<Axis> normals_;
  Weno weno_;
  FacePoints faces_;
  HaloExchange halo_;
  Array point_mass_flux_;  ///< These three have one component for each normal.
  Array mass_defect_;
  Array flux_;
  CentreFields density_;
  CentreFields concentration_;
  Array sides_;
  Array spare_;
  Triple<Array> carries_;
};

}  // namespace

const TermKind kPassiveScalars{PassiveScalars::make, Reads::kEverything, PassiveScalars::stiffness};

}  // namespace mhdbench
