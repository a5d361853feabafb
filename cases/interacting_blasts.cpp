// Two blast waves between walls, which run into each other (Woodward and Colella 1984).

#include "cases/support/fine_run.hpp"
#include "cases/support/sampled.hpp"

namespace mhdbench {
namespace {

constexpr Index kBlastsCells = 1600;
constexpr std::array<double, kBlastsCells> kBlastsDensity{
#include "cases/data/interacting_blasts.inc"
};

class InteractingBlasts : public SampledCase {
 public:
  explicit InteractingBlasts(const Configuration& configuration)
      : SampledCase(without_field(common_problem(configuration, {1, 1, 1}))),
        fine_run_(configuration, {kBlastsCells, 1, 1}, kBlastsDensity) {}

  [[nodiscard]] PointFlow start() const override {
    return {[&physics = problem().physics](const Vector3& x) {
      const double right = x[kX] > 0.9 ? 100 : 0.01;
      return conserved(physics, 1, {}, x[kX] < 0.1 ? 1000 : right, {});
    }};
  }

  [[nodiscard]] Metrics conclude(const Block& block, const State& state,
                                 double time) const override {
    return fine_run_.distance(block, state, time);
  }

 private:
  FineRun fine_run_;
};

}  // namespace

CaseDefinition interacting_blasts_case() {
  return {.name = "interacting-blasts",
          .summary = "the two blast waves of Woodward and Colella",
          .default_cells = 400,
          .parameters = ParameterList()
                            .with_gamma()
                            .defaults({{"gamma", 1.4}, {"t_end", 0.038}, {"boundary_x", "wall"}})
                            .finish(),
          .make = make_case<InteractingBlasts>,
          .proportions = kAlongX,
          .has_shocks = true};
}

}  // namespace mhdbench
