#include "cases/support/scheme_parts.hpp"

namespace mhdbench {
namespace {

template <class Part>
struct Choices {
  std::string parameter;
  std::vector<std::pair<std::string, Part>> named;

  [[nodiscard]] Parameter declared(const std::string& summary) const {
    Parameter result{.name = parameter,
                     .fallback = "preset",
                     .summary = summary + "; preset is the scheme's own",
                     .choices = {"preset"}};
    for (const auto& choice : named) result.choices.push_back(choice.first);
    return result;
  }

  [[nodiscard]] std::optional<Part> chosen(const Parameters& parameters) const {
    for (const auto& [name, part] : named) {
      if (parameters.has(parameter) && parameters.text(parameter) == name) return part;
    }
    return std::nullopt;
  }
};

Choices<Weights> reconstructions() {
  return {"reconstruction",
          {{"weno", Weights::kJiangShu}, {"weno-z", Weights::kZ}, {"linear", Weights::kLinear}}};
}

Choices<Flux> fluxes() {
  return {"flux", {{"rusanov", Flux::kRusanov}, {"low-mach", Flux::kLowMach}}};
}

Choices<const Method*> integrators() {
  return {"integrator",
          {{"ssp2", &ssp_2_10_1()},
           {"ssp4", &ssp_4_10_1()},
           {"ssp6", &ssp_6_10_2()},
           {"ssp8", &ssp_8_10_3()},
           {"ssp10", &ssp_10_20_3()},
           {"rk4", &rk4()},
           {"rk4-long", &rk4_long()}}};
}

}  // namespace

Parameter reconstruction_parameter() {
  return reconstructions().declared("weights of the stencils");
}
Parameter flux_parameter() { return fluxes().declared("numerical flux and edge field"); }
Parameter integrator_parameter() { return integrators().declared("time integrator"); }

Scheme chosen_scheme(const Scheme& preset, const Parameters& parameters) {
  return with_parts(preset, {reconstructions().chosen(parameters), fluxes().chosen(parameters),
                             integrators().chosen(parameters).value_or(nullptr)});
}

}  // namespace mhdbench
