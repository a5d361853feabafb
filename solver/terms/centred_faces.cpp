#include "solver/terms/centred_faces.hpp"

#include "solver/kernels/pointwise.hpp"
#include "solver/kernels/reconstruct.hpp"

namespace mhdbench {

CentredFaces::CentredFaces(const Block& block, Axis normal, const Weno& weno)
    : slabs_(block, normal),
      weno_(weno),
      sides_(slabs_.layout(), 2),
      carry_(slabs_.carry_layout(normal), 1),
      difference_(block, normal, 1) {}

void CentredFaces::add_flux(int variable, double factor, ConstView averages, Balance& balance) {
  for_each_slab(factor, averages, [&](const Loop& interfaces, View values) {
    balance.add(MeanFlux{variable, normal(), interfaces, values, slabs_.ring()});
  });
  balance.end_sweep();
}

void CentredFaces::differentiate(double factor, ConstView averages, View result, bool accumulate) {
  for_each_slab(1, averages, [&](const Loop& interfaces, ConstView values) {
    difference_.apply(0, interfaces, slabs_.ring(), factor, values, result, accumulate);
  });
}

void CentredFaces::for_each_slab(double factor, ConstView averages,
                                 const std::function<void(const Loop&, View)>& visit) {
  const auto reconstruct = [&](const Slab& slab) {
    kernels::reconstruct({slab.loop, normal(), weno_, averages, carry_[0], slab.held(sides_[0]),
                          slab.held(sides_[1])});
  };
  if (slabs_.ring()) reconstruct(slabs_.run_up());
  slabs_.for_each([&](const Slab& slab) {
    reconstruct(slab);
    const View left = slab.held(sides_[0]);
    const View right = slab.held(sides_[1]);
    kernels::combine({slab.loop, factor / 2, left, factor / 2, right, left});
    visit(slab.loop, left);
  });
}

}  // namespace mhdbench
