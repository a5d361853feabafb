#include "solver/run/host_mirror.hpp"

#include <tuple>

namespace mhdbench {
namespace {

template <class Values, class Content>
HostCopy<Values> without_padding(const Block& block, const Block& host_block,
                                 Layout (Block::*layout)() const, const Content& content) {
  if (!block.is_padded()) return {(block.*layout)(), content};
  return {(host_block.*layout)(), content, block.unpadded_cells().begin};
}

}  // namespace

HostMirror::HostMirror(const Block& host_block, Solution& solution)
    : original_(solution),
      rate_(without_padding<Rate>(solution.block(), host_block, &Block::sweep_layout,
                                  solution.physics())),
      levels_(without_padding<CellFields>(solution.block(), host_block, &Block::layout,
                                          solution.scheme().captures_shocks ? 1 : 0)) {
  const Block& block = solution.block();
  if (block.place() != Place::kHost || block.is_padded())
    copy_.emplace(host_block, solution.physics(), solution.scheme());
  if (block.is_padded()) padded_state_.emplace(block.layout(), solution.physics());
}

const Solution& HostMirror::solution() {
  if (!copy_) return original_;
  if (!current_) copy_->assign(original_);
  current_ = true;
  return *copy_;
}

void HostMirror::edit_state(const std::function<void(State&)>& change) {
  std::ignore = solution();
  invalidate();
  change(copy_ ? copy_->edit() : original_.edit());
  if (copy_) original_.edit().assign(copy_->state(), -1 * original_.block().unpadded_cells().begin);
}

const State& HostMirror::padded_state() {
  return padded_state_ ? padded_state_->fetch(original_.state()) : solution().state();
}

void HostMirror::edit_padded_state(const std::function<void(State&)>& change) {
  if (!padded_state_) return edit_state(change);
  padded_state_->edit(original_.edit(), change);
  invalidate();
}

HostCopy<State>& HostMirror::history(std::size_t position) {
  while (history_.size() <= position)
    history_.emplace_back(original_.block().layout_without_halo(), original_.physics());
  return history_[position];
}

}  // namespace mhdbench
