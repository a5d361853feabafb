#pragma once

#include <memory>

#include "solver/fluxes/safeguard.hpp"
#include "solver/problem.hpp"
#include "solver/terms/centred_faces.hpp"

namespace mhdbench {

/// The Euler step that an evaluation of the right-hand side is for.
struct EulerStep {
  double time;
  double size;
};

/// One term of the equations, besides the ideal fluxes. Its calls are collective.
class Term {
 public:
  Term() = default;
  Term(const Term&) = delete;
  Term& operator=(const Term&) = delete;
  virtual ~Term() = default;

  /// Makes what the ideal fluxes need of the term; see DissipativeFields.
  virtual void prepare() {}
  virtual void add(Balance& balance, const EulerStep& step) = 0;
};

/// What terms are made from. A term may keep references to all that the members refer to.
struct TermSetting {
  const Solution& solution;
  const Force& force;
  const Problem& problem;
  PointValues& points;
  Balance& balance;
  DissipativeFields& dissipative;
  std::vector<CentredFaces>& faces;  ///< See centred_faces().
  Safeguard* safeguard;              ///< Null unless the fluxes capture shocks.
  int earlier_terms = 0;

  /// Returns a CentredFaces for each active axis. They are made on the first call, and the terms
  /// share them.
  std::vector<CentredFaces>& centred_faces() {
    const Block& block = solution.block();
    if (!faces.empty()) return faces;
    for (const Axis axis : kAxes) {
      if (block.grid().active(axis)) faces.emplace_back(block, axis, solution.scheme().weno);
    }
    return faces;
  }
};

/// How a term limits the time step.
struct Stiffness {
  double diffusivity = 0;
  double decay_rate = 0;  ///< The size of a negative eigenvalue that does not depend on the grid.
  /// A diffusivity that acts through differences across single faces, as in FacePoints. Those damp
  /// the shortest wave faster than the stencils of viscosity do.
  double compact_diffusivity = 0;
};

/// How to make a term, what it reads, and how it limits the step.
struct TermKind {
  /// Returns null if the term does not act.
  std::unique_ptr<Term> (*make)(TermSetting& setting);
  Reads reads;
  /// Computes the stiffness from the extremes over the whole grid. It is null for a term that does
  /// not limit the step.
  Stiffness (*stiffness)(const Physics& physics, const kernels::Extremes& extremes) = nullptr;
};

}  // namespace mhdbench
