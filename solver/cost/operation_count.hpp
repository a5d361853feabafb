#pragma once

#include "solver/physics.hpp"
#include "solver/scheme.hpp"

namespace mhdbench {

/// The floating-point operations of one WENO reconstruction to both faces of a cell, for the
/// powers 1 and 2. A fused multiply-add counts as two; a division or a root as one.
int weno_flops(const Weno& weno);

/// The flops of one transformation of this reach, along up to two axes.
int transformation_flops(int reach, int dimensions);

/// The flops of a stage of the ideal equations and an Euler step, on one cell. Work on halos and
/// on unused lanes does not count.
int flops_per_cell_stage(const Scheme& scheme, const Physics& physics, int dimensions);

}  // namespace mhdbench
