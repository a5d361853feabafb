#pragma once

#include "solver/fields/solution.hpp"

namespace mhdbench {

/// Volume means of the conserved variables.
struct Totals {
  double mass = 0;
  Vector3 momentum{};
  double energy = 0;
  /// The mean of |ρv|: the scale for changes of a total momentum that may itself be zero.
  double momentum_size = 0;
  std::vector<double> scalars{};       ///< The mean of each ρc.
  std::vector<double> scalar_sizes{};  ///< The mean of each |ρc|.
};

Totals totals(const Solution& solution);

/// The root mean square over all cells and all stored variables except the scalars.
double root_mean_square(const Block& block, const State& state);

/// Both members are 0 without a magnetic field.
struct Divergence {
  double largest = 0;  ///< max |∇·b| · min Δ
  double field = 0;    ///< max |b|

  [[nodiscard]] double relative() const { return field > 0 ? largest / field : 0; }
};

Divergence divergence_of_b(const Solution& solution);

/// A 128-bit digest of the stored variables, in hexadecimal, the same for any decomposition.
std::string state_hash(const Block& block, const State& state);

}  // namespace mhdbench
