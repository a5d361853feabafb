#include "solver/parallel/gather.hpp"

namespace mhdbench {

/// In round r every rank sends to the rank r above it, so only two pieces are buffered at a time.
std::vector<double> gather(const Block& block, const std::function<Box(int rank)>& wanted,
                           const std::function<double(const Index3& cell)>& value) {
  const Communicator& ranks = block.ranks();
  const Box owned = block.share(ranks.rank());
  const Box mine = wanted(ranks.rank());
  const Grid dense{.cells = mine.extent()};
  std::vector<double> result(dense.cell_count());
  for (int round = 0; round < ranks.size(); ++round) {
    const int to = (ranks.rank() + round) % ranks.size();
    const int from = (ranks.rank() + ranks.size() - round) % ranks.size();
    std::vector<double> outgoing;
    for_each_index(overlap(owned, wanted(to)),
                   [&](const Index3& cell) { outgoing.push_back(value(cell - owned.begin)); });
    const Box piece = overlap(mine, block.share(from));
    std::vector<double> incoming(product(piece.extent()));
    if (round == 0) {
      incoming = std::move(outgoing);
    } else {
      MPI_Sendrecv(outgoing.data(), static_cast<int>(outgoing.size()), MPI_DOUBLE, to, 0,
                   incoming.data(), static_cast<int>(incoming.size()), MPI_DOUBLE, from, 0,
                   ranks.handle(), MPI_STATUS_IGNORE);
    }
    auto received = incoming.begin();
    for_each_index(
        piece, [&](const Index3& cell) { result[dense.ordinal(cell - mine.begin)] = *received++; });
  }
  return result;
}

void scatter(const Block& block, std::span<const double> whole, View field) {
  const Communicator& ranks = block.ranks();
  std::vector<double> piece(product(block.cells().extent()));
  // The root's own piece comes last, and stays.
  for (int to = ranks.size() - 1; ranks.is_root() && to >= 0; --to) {
    piece.clear();
    for_each_index(block.share(to),
                   [&](const Index3& cell) { piece.push_back(whole[block.grid().ordinal(cell)]); });
    if (to > 0)
      MPI_Send(piece.data(), static_cast<int>(piece.size()), MPI_DOUBLE, to, 0, ranks.handle());
  }
  if (!ranks.is_root()) {
    MPI_Recv(piece.data(), static_cast<int>(piece.size()), MPI_DOUBLE, 0, 0, ranks.handle(),
             MPI_STATUS_IGNORE);
  }
  auto value = piece.begin();
  for_each_index(block.cells(), [&](const Index3& cell) { field(cell) = *value++; });
}

}  // namespace mhdbench
