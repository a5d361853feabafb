#include "solver/run/host_mirror.hpp"

#include <tuple>

namespace mhdbench {

HostMirror::HostMirror(const Block& host_block, Solution& solution)
    : original_(solution),
      rate_(solution.block().sweep_layout(), solution.physics()),
      levels_(solution.block().layout(), solution.scheme().captures_shocks ? 1 : 0) {
  if (solution.block().place() != Place::kHost)
    copy_.emplace(host_block, solution.physics(), solution.scheme());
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
  if (copy_) original_.edit().assign(copy_->state());
}

HostCopy<State>& HostMirror::history(std::size_t position) {
  while (history_.size() <= position)
    history_.emplace_back(original_.block().layout_without_halo(), original_.physics());
  return history_[position];
}

}  // namespace mhdbench
