#pragma once

#include <span>

#include "solver/terms/term.hpp"

namespace mhdbench {

// Each kind is defined in the file of its name.
extern const TermKind kResistivity;
extern const TermKind kViscosity;
extern const TermKind kDissipativeEnergyFlux;
extern const TermKind kConduction;
extern const TermKind kPassiveScalars;
extern const TermKind kPointSources;
extern const TermKind kAcceleration;
extern const TermKind kHeating;
extern const TermKind kExternalSource;
extern const TermKind kPressureCorrection;

/// The terms act in this order. The energy flux reads the stress and the current of the two terms
/// before it, and the correction must come last of all.
inline constexpr std::array kDissipationKinds{&kResistivity, &kViscosity, &kDissipativeEnergyFlux,
                                              &kConduction};
inline constexpr std::array kSourceKinds{&kPointSources, &kPassiveScalars, &kAcceleration,
                                         &kHeating,      &kExternalSource, &kPressureCorrection};

/// The terms that act in a problem, out of a list of kinds.
class TermList {
 public:
  TermList(std::span<const TermKind* const> kinds, TermSetting& setting);

  /// The most that any of them reads.
  [[nodiscard]] Reads reads() const { return reads_; }

  void prepare();
  void add(Balance& balance, const EulerStep& step);

 private:
  std::vector<std::unique_ptr<Term>> terms_;
  Reads reads_ = Reads::kPointValues;
};

/// The largest diffusivities of all terms, and the sum of their rates of decay.
Stiffness stiffness_of_terms(const Physics& physics, const kernels::Extremes& extremes);

}  // namespace mhdbench
