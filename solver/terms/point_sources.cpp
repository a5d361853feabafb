// Forcing and cooling. They are nonlinear, so they are formed from point values at the cells'
// centres.

#include "solver/device/strands.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/sums.hpp"
#include "solver/parallel/exact_sum.hpp"
#include "solver/terms/term_list.hpp"

namespace mhdbench {
namespace {

class PointSources : public Term {
 public:
  explicit PointSources(TermSetting& setting)
      : solution_(setting.solution), force_(setting.force), points_(setting.points) {
    points_.expect_visits();
    setting.balance.expect_point_rates();
  }

  static std::unique_ptr<Term> make(TermSetting& setting) {
    const bool acts = setting.force.exists() || setting.solution.physics().cooled();
    return acts ? std::make_unique<PointSources>(setting) : nullptr;
  }

  /// The sink −λU⁴ has the eigenvalue −4λU³.
  static Stiffness stiffness(const Physics& physics, const kernels::Extremes& extremes) {
    const double internal = extremes.internal_energy;
    return {.decay_rate =
                physics.cooled() ? 4 * physics.cooling * internal * internal * internal : 0};
  }

  void add(Balance& balance, const EulerStep& /*step*/) override {
    const double kinetic = force_.kinetic_amplitude;
    const double magnetic = force_.magnetic_amplitude;
    if (kinetic == 0 && magnetic == 0 && !solution_.physics().cooled()) return;
    const Block& block = solution_.block();
    const auto timer = block.timed(Phase::kSources);

    const Balance::PointRates rates = balance.point_rates(kinetic != 0 ? kMomentum : kEnergy);
    const ConstView a = force_.acceleration()[0];
    const ConstView f = force_.magnetic_force()[0];
    std::array<ExactSum, 2> work;  // ρv·a and b·f
    points_.visit([&](const Loop& cells, ConstView fluid, ConstView b) {
      if (force_.metered() && kinetic != 0)
        work[0].add(kernels::sum_dot({cells, fluid[kMomentum], a}));
      if (force_.metered() && magnetic != 0) work[1].add(kernels::sum_dot({cells, b, f}));
      kernels::point_sources({.loop = cells,
                              .physics = solution_.physics(),
                              .fluid = fluid,
                              .magnetic = b,
                              .kinetic_amplitude = kinetic,
                              .acceleration = a,
                              .magnetic_amplitude = magnetic,
                              .magnetic_force = f,
                              .momentum = rates.fluid[kMomentum],
                              .energy = rates.fluid[kEnergy],
                              .accumulate = rates.accumulate});
    });
    EdgeFields& electric = balance.edges();
    side_by_side(block.place(), magnetic != 0 ? electric.components() : 0, [&](int i) {
      kernels::combine(
          {block.edge_loop(), 1, electric[i], magnetic, force_.electric()[i], electric[i]});
    });
    balance.power().injected = {power_of(kinetic, work[0]), power_of(magnetic, work[1])};
  }

 private:
  /// The power per volume of a metered force. Collective.
  [[nodiscard]] double power_of(double amplitude, const ExactSum& work) const {
    if (!force_.metered() || amplitude == 0) return 0;
    const Block& block = solution_.block();
    return amplitude * work.total(block.ranks()) / static_cast<double>(block.grid().cell_count());
  }

  const Solution& solution_;
  const Force& force_;
  PointValues& points_;
};

}  // namespace

const TermKind kPointSources{PointSources::make, Reads::kPointValues, PointSources::stiffness};

}  // namespace mhdbench
