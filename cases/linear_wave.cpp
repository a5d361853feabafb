// A sine wave of one Eigenmode. The exact solution is the linear one, so errors level off near
// amplitude².

#include "cases/support/eigenmode.hpp"

namespace mhdbench {
namespace {

class LinearWave : public PlaneWaveCase {
 public:
  explicit LinearWave(const Configuration& configuration)
      : PlaneWaveCase(configuration, 3),
        amplitude_(configuration.parameters.real("amplitude")),
        mode_(eigenmode(configuration.parameters)) {}

  [[nodiscard]] CellValues at(const Vector3& position, double time) const override {
    return mode_.state(problem().physics, plane(),
                       amplitude_ * std::sin(plane().phase(position, mode_.speed * time)));
  }

 private:
  double amplitude_;
  Eigenmode mode_;
};

}  // namespace

CaseDefinition linear_wave_case() {
  return {.name = "linear-wave",
          .summary = "a fast, slow, Alfven or entropy wave of small amplitude, oblique to the grid",
          .parameters = eigenmode_parameters({axis_parameter()})
                            .derive("t_end", {"one period",
                                              [](const Parameters& set, const Scheme&) {
                                                return 1 / std::abs(eigenmode(set).speed);
                                              }})
                            .finish(),
          .make = make_case<LinearWave>};
}

}  // namespace mhdbench
