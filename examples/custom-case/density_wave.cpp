// The whole mhdbench program with one more case: a density wave that drifts along the diagonal.

#include <numbers>

#include "cases/support/band_limited.hpp"
#include "cases/support/common.hpp"
#include "harness/command_line.hpp"

namespace {

using mhdbench::CellValues;
using mhdbench::Vector3;

class DensityWave : public mhdbench::BandLimitedCase {
 public:
  explicit DensityWave(const mhdbench::Configuration& configuration)
      : BandLimitedCase(common_problem(configuration, {1, 1, 1}), /*bandwidth=*/1),
        amplitude_(configuration.parameters.real("amplitude")) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    const Vector3 flow{1, 1, 1};
    const double phase = 2 * std::numbers::pi * dot(Vector3{1, 1, 1}, position - time * flow);
    return conserved(problem().physics, 1 + amplitude_ * std::sin(phase), flow, 1, {0.1, 0, 0});
  }

 private:
  double amplitude_;
};

}  // namespace

int main(int argc, char** argv) {
  mhdbench::register_case({.name = "density-wave",
                           .summary = "a density wave that drifts along the diagonal",
                           .parameters = mhdbench::ParameterList()
                                             .with_gas()
                                             .add({"amplitude", 0.2, "of the density", {0, 0.9}})
                                             .defaults({{"t_end", 0.1}})
                                             .finish(),
                           .make = mhdbench::make_case<DensityWave>});
  return mhdbench::command_line(argc, argv, REFERENCE_DIR);
}
