#pragma once

#include "solver/blocking/slabs.hpp"
#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"

namespace mhdbench {

/// Face averages from cell averages, with no side preferred: WENO, then the mean of the two sides.
class FaceMeans {
 public:
  FaceMeans(const Block& block, Axis normal, const Weno& weno)
      : slabs_(block, normal),
        weno_(weno),
        sides_(slabs_.layout(), 2),
        carry_(slabs_.carry_layout(normal), 1) {}

  [[nodiscard]] Axis normal() const { return slabs_.normal(); }
  [[nodiscard]] bool ring() const { return slabs_.ring(); }

  /// Calls `visit(interfaces, values)` with factor · field on each slab. The field needs its halo.
  template <class Visit>
  void for_each(double factor, ConstView field, Visit visit) {
    const auto reconstruct = [&](const Slab& slab) {
      kernels::reconstruct({slab.loop, normal(), weno_, field, carry_[0], slab.held(sides_[0]),
                            slab.held(sides_[1])});
    };
    if (ring()) reconstruct(slabs_.run_up());
    slabs_.for_each([&](const Slab& slab) {
      reconstruct(slab);
      const View left = slab.held(sides_[0]);
      const View right = slab.held(sides_[1]);
      kernels::combine({slab.loop, factor / 2, left, factor / 2, right, left});
      visit(slab.loop, ConstView(left));
    });
  }

 private:
  Slabs slabs_;
  Weno weno_;
  Array sides_;
  Array carry_;
};

}  // namespace mhdbench
