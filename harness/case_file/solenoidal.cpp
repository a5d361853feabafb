#include "harness/case_file/solenoidal.hpp"

#include <fmt/format.h>

#include "solver/errors.hpp"
#include "solver/fields/boundary_faces.hpp"
#include "solver/parallel/halo.hpp"

namespace mhdbench {

void complete_faces(const Block& block, State& state) {
  if (state.magnetic.components() == 0) return;
  derive_upper_faces(block, state);
  require_field_along_walls(block, state);
  HaloExchange(block).fill(state.magnetic, kFaceFieldParities);
}

void require_solenoidal(const Block& block, State& state, std::string_view advice) {
  complete_faces(block, state);
  const FaceFields& b = state.magnetic;
  std::array<double, 2> largest{};
  for_each_index(b.components() > 0 ? block.cells() : Box{}, [&](const Index3& cell) {
    largest = {std::max(largest[0], std::abs(scaled_divergence(block.grid(), b, cell))),
               std::max(largest[1], norm(per_axis([&](Axis i) { return b[i](cell); })))};
  });
  block.ranks().max(largest);
  const auto [divergence, field] = largest;
  constexpr double kRoundOff = 1e-10;
  if (divergence <= kRoundOff * field) return;
  throw InputError(fmt::format(
      "b has a divergence of up to {:.3g}, which is {:.2g} of the largest |b| over a cell's "
      "width; {}",
      divergence / block.grid().smallest_spacing(), divergence / field, advice));
}

}  // namespace mhdbench
