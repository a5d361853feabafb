#include "cases/support/symmetry.hpp"

#include "solver/parallel/gather.hpp"

namespace mhdbench {

Metrics asymmetry(const Block& block, const State& state, Symmetry symmetry) {
  const Index3& cells = block.grid().cells;
  if (symmetry == Symmetry::kDiagonal && cells[kX] != cells[kY]) return {};
  const auto image = [&](const Index3& cell) {
    if (symmetry == Symmetry::kDiagonal) return Index3{cell[kY], cell[kX], cell[kZ]};
    return Index3{cells[kX] - 1 - cell[kX], cells[kY] - 1 - cell[kY], cell[kZ]};
  };
  const auto image_of_share = [&](int rank) {
    const Box share = block.share(rank);
    const Index3 first = image(share.begin);
    const Index3 last = image(share.end - Index3{1, 1, 1});
    return Box{per_axis([&](Axis i) { return std::min(first[i], last[i]); }),
               per_axis([&](Axis i) { return std::max(first[i], last[i]) + 1; })};
  };
  const ConstView density = state.fluid[kDensity];
  const std::vector<double> images = gather(block, image_of_share, density);
  const Box held = image_of_share(block.ranks().rank());
  std::array<double, 2> largest{};
  for_each_index(block.cells(), [&](const Index3& cell) {
    const double other =
        images[Grid{held.extent()}.ordinal(image(block.global(cell)) - held.begin)];
    largest = {std::max(largest[0], std::abs(density(cell) - other)),
               std::max(largest[1], density(cell))};
  });
  block.ranks().max(largest);
  return {{"asymmetry", largest[0] / largest[1]}};
}

}  // namespace mhdbench
