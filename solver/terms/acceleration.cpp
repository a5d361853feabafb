// A given acceleration, such as gravity: ρa for the momentum, and ρv·a for the energy.

#include "solver/kernels/pointwise.hpp"
#include "solver/terms/sampled_field.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class Acceleration : public Term {
 public:
  explicit Acceleration(TermSetting& setting)
      : solution_(setting.solution),
        block_(solution_.block()),
        points_(setting.points),
        gas_{.equation_of_state = solution_.physics().equation_of_state, .magnetic = false},
        uniform_(setting.problem.acceleration.uniform),
        sampled_(block_, setting.problem.acceleration, 3, acceleration_),
        point_rates_(block_.layout(), uniform_ ? 0 : gas_.fluid_components()) {
    if (!uniform_) points_.expect_visits();
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    return setting.problem.acceleration.set ? std::make_unique<Acceleration>(setting) : nullptr;
  }

  void add(Balance& balance, const EulerStep& step) override {
    CellFields& rate = balance.settle().fluid;
    const auto timer = block_.timed(Phase::kSources);
    sampled_.move_to(step.time);
    // With a uniform acceleration the sources are linear in the state, so their averages follow
    // from those of the state.
    if (uniform_) return form_sources(block_.loop(), solution_.state().fluid[0], rate[0], true);

    points_.visit([&](const Loop& cells, ConstView fluid, ConstView /*magnetic*/) {
      form_sources(cells, fluid, point_rates_[0], false);
    });
    const View averages = point_rates_[kDensity];  // The density has no source.
    for (int i = kMomentum; i < rate.components(); ++i) {
      points_.average(point_rates_[i], kFluidParities.at(i), averages, false, nullptr);
      // At a jump of the density, the stencil would give the light gas the weight of the heavy one.
      if (solution_.has_rough_cells())
        solution_.sensor()->copy_where_marked(point_rates_[i], averages);
      kernels::combine({block_.loop(), 1, rate[i], 1, averages, rate[i]});
    }
  }

 private:
  void form_sources(const Loop& cells, ConstView fluid, View rates, bool accumulate) const {
    kernels::point_sources({.loop = cells,
                            .physics = gas_,
                            .fluid = fluid,
                            .kinetic_amplitude = 1,
                            .acceleration = acceleration_[0],
                            .magnetic_amplitude = 0,
                            .momentum = rates[kMomentum],
                            .energy = rates[kEnergy],
                            .accumulate = accumulate});
  }

  const Solution& solution_;
  const Block& block_;
  PointValues& points_;
  Physics gas_;  ///< The physics without a magnetic field and without cooling.
  bool uniform_;
  CentreFields acceleration_;
  SampledField sampled_;
  CentreFields point_rates_;
};

}  // namespace

const TermKind kAcceleration{Acceleration::make, Reads::kPointValues};

}  // namespace mhdbench
