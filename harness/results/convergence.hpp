#pragma once

#include "harness/results/result.hpp"

/// Experimental orders of convergence, and when two runs have none.
namespace mhdbench {

/// The factor by which the cells shrink along the refined axes. There is none if no axis is
/// refined, if one is coarsened, or if they disagree.
std::optional<double> refinement_between(const Index3& coarse, const Index3& fine);

/// None without a refinement, or unless both errors are positive and finite.
std::optional<double> order_between(const Index3& coarse, double coarse_error, const Index3& fine,
                                    double fine_error);

/// The order p of an error C hᵖ that gives these differences between three grids: the `coarser`
/// pair and the `finer` pair. None without two refinements of the same axes, or unless both
/// differences are positive and finite.
std::optional<double> order_of_differences(const std::array<Index3, 3>& grids, double coarser,
                                           double finer);

/// Why the values of two runs cannot be compared; empty if they can.
std::string obstacle_to_ratio(const Result& first, const Result& second);
/// Why this measure of two runs has no order; empty if it has one, or is missing.
std::string obstacle_to_order(const Result& coarse, const Result& fine, std::string_view name);

std::optional<double> order_between(const Result& coarse, const Result& fine,
                                    std::string_view name);

}  // namespace mhdbench
