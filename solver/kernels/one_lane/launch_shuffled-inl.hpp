#pragma once

#include <numeric>

#include "solver/kernels/one_lane/threads-inl.hpp"

/// Launches kernels on the stand-in, which runs the threads of a GPU one after the other.
HWY_BEFORE_NAMESPACE();
namespace mhdbench::kernels::HWY_NAMESPACE {

/// Visits the numbers below `count` in an order that no kernel could rely on.
class Shuffle {
 public:
  explicit Shuffle(int count) : count_(count), step_(count - count * 3 / 8), at_(count / 2) {
    while (std::gcd(step_, count) != 1) --step_;
  }

  HWY_INLINE int next() {
    const int current = at_;
    at_ += at_ + step_ < count_ ? step_ : step_ - count_;
    return current;
  }

 private:
  int count_;
  int step_;
  int at_;
};

/// Calls `work(thread, cursors...)` for every thread.
template <class Work, class... T>
void launch(const Thread& count, const Work& work, const Walker<T>... walkers) {
  if (count[0] <= 0 || count[1] <= 0 || count[2] <= 0) return;
  std::array order{Shuffle(count[0]), Shuffle(count[1]), Shuffle(count[2])};
  Thread thread{};
  for (int k = 0; k < count[2]; ++k) {
    thread[2] = order[2].next();
    for (int j = 0; j < count[1]; ++j) {
      thread[1] = order[1].next();
      for (int i = 0; i < count[0]; ++i) {
        thread[0] = order[0].next();
        work(thread, walkers.at(thread)...);
      }
    }
  }
}

template <class Reduction>
struct IntoOneResult {
  const Reduction& reduction;
  typename Reduction::Result& result;

  template <class... Cursors>
  HWY_INLINE void operator()(const Thread& /*thread*/, Cursors... cursors) const {
    reduction(result, cursors...);
  }
};

/// Calls `reduction(result, cursors...)` for every thread, and returns the words of the result.
template <class Reduction, class... T>
typename Reduction::Words launch_reduction(const Thread& count, const Reduction& reduction,
                                           const Walker<T>... walkers) {
  typename Reduction::Result result{};
  launch(count, IntoOneResult<Reduction>{reduction, result}, walkers...);
  return Reduction::words(result);
}

}  // namespace mhdbench::kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
