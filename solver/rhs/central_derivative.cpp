#include "solver/rhs/central_derivative.hpp"

#include "solver/kernels/difference.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"

namespace mhdbench {

CentralDerivative::CentralDerivative(const Block& block, Axis axis, const Weno& weno)
    : slabs_(block, axis),
      weno_(weno),
      spacing_(block.grid().spacing(axis)),
      sides_(slabs_.layout(), 2),
      carry_(slabs_.carry_layout(axis), 2) {}

void CentralDerivative::apply(double factor, ConstView field, View result, bool accumulate) {
  slabs_.for_each([&](const Slab& slab) {
    kernels::reconstruct({.loop = slab.loop,
                          .axis = slabs_.normal(),
                          .weno = weno_,
                          .averages = slab.of(field),
                          .carry = carry_[0],
                          .left = sides_[0],
                          .right = sides_[1]});
    kernels::combine({slab.loop, 0.5, sides_[0], 0.5, sides_[1], sides_[0]});
    kernels::difference({.loop = slab.loop,
                         .reach = 0,
                         .factor = factor / spacing_,
                         .accumulate = accumulate,
                         .points = sides_[0],
                         .carry = carry_[1],
                         .cells = slab.of(result)});
  });
}

}  // namespace mhdbench
