// A Mach 3 shock runs into a density wave, and compresses it into shorter ones (Shu and Osher
// 1989).

#include "cases/support/fine_run.hpp"
#include "cases/support/sampled.hpp"

namespace mhdbench {
namespace {

constexpr Index kShuOsherCells = 1600;
constexpr std::array<double, kShuOsherCells> kShuOsherDensity{
#include "cases/data/shu_osher.inc"
};

class ShuOsher : public SampledCase {
 public:
  explicit ShuOsher(const Configuration& configuration)
      : SampledCase(without_field(common_problem(configuration, {10, 1, 1}, {-5, 0, 0}))),
        fine_run_(configuration, {kShuOsherCells, 1, 1}, kShuOsherDensity) {}

  [[nodiscard]] PointFlow start() const override {
    return {[&physics = problem().physics](const Vector3& x) {
      if (x[kX] < -4) return conserved(physics, 3.857143, {2.629369, 0, 0}, 10.33333, {});
      return conserved(physics, 1 + 0.2 * std::sin(5 * x[kX]), {}, 1, {});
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

CaseDefinition shu_osher_case() {
  return {
      .name = "shu-osher",
      .summary = "a shock that runs into a density wave",
      .default_cells = 400,
      .parameters = gas_parameters(1.4, 1.8, false).with_boundaries(Boundary::kOutflow).finish(),
      .make = make_case<ShuOsher>,
      .proportions = kAlongX,
      .has_shocks = true};
}

}  // namespace mhdbench
