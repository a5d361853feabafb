// How a kernel visits its cells. A kernel passes some views and a body, which is written
// `[=] MHDBENCH_KERNEL(In a, Out b)` and gets a cursor into each view. The body must not depend on
// the order of the cells. Both back ends, vector/ and one_lane/, define these functions:
//
//   traverse           the body gets the cursors alone
//   traverse_cells     the same for single doubles, on exactly the loop's box
//   traverse_loaded    it also gets what a first function has loaded; a GPU loads for several cells
//   traverse_where     it runs only where a first function returns true
//   traverse_sweep     it also gets a Carry, which holds its values from the previous interface
//   traverse_windows   it also gets the values of one field that a linear stencil reads
//   traverse_stars     several bodies get such values, for any fields and axes
//   traverse_faces     it also gets several fields, interpolated to a face, and returns fluxes
//   traverse_filtered  it also gets the result of a transformation
//   largest_of, count_of, exact_sum_of   reduce what the body returns, on exactly the loop's box
//
// In these three, the body reads the results of stencils. On one lane those stay in registers or in
// shared memory. The host keeps them in scratch fields that fit its cache.
//
//   traverse_convolved   two linear stencils
//   traverse_at_points   a transformation of faces to point values
//   traverse_averages    a transformation of faces to averages, in a sweep
#ifdef MHDBENCH_ONE_LANE
#include "solver/kernels/one_lane/faces-inl.hpp"
#include "solver/kernels/one_lane/reduction-inl.hpp"
#include "solver/kernels/one_lane/stars-inl.hpp"
#include "solver/kernels/one_lane/stencils-inl.hpp"
#include "solver/kernels/one_lane/transformed-inl.hpp"
#else
#include "solver/kernels/vector/faces-inl.hpp"
#include "solver/kernels/vector/filter-inl.hpp"
#include "solver/kernels/vector/reduction-inl.hpp"
#include "solver/kernels/vector/staged-inl.hpp"
#endif
