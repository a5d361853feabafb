#include "solver/blocking/face_difference.hpp"

#include "solver/kernels/difference.hpp"

namespace mhdbench {

FaceDifference::FaceDifference(const Block& block, Axis normal, int fields)
    : block_(block),
      normal_(normal),
      carry_(block.layout_without_halo().collapsed(normal),
             block.grid().active(normal) ? fields : 0) {}

void FaceDifference::apply(int field, const Loop& faces, bool ring, double factor, ConstView values,
                           View cells, bool accumulate,
                           const kernels::FaceTransformation& to_averages) {
  const auto differentiate = [&](Index first, Index end, ConstView from) {
    kernels::difference({faces.with(normal_, first, end), normal_,
                         factor / block_.grid().spacing(normal_), accumulate, from, carry_[field],
                         cells, to_averages});
  };
  const auto set_carry = [&](Index interface) {
    copy(faces.box.layer(normal_, interface), 1, values, carry_[field]);
  };
  Index first = std::max(faces.box.begin[normal_], faces.sweep_start(normal_, 0));
  const Index end = faces.box.end[normal_];
  const Index period = block_.cells().end[normal_];
  const Index deferred = std::min(normal_ == faces.lanes ? kMaxLanes : 1, period);
  if (ring && first == 0) {
    if (first_faces_.components() == 0) {
      Layout layout = block_.layout_without_halo();
      layout.extent[normal_] = deferred;
      first_faces_ = Array(layout, carry_.components());
    }
    copy(faces.box.with(normal_, 0, deferred), 1, values, first_faces_[field]);
    set_carry(deferred - 1);
    first = deferred;
  }
  if (first < end) differentiate(first, end, values);
  if (ring && end == period) {
    set_carry(period - 1);
    differentiate(0, deferred, first_faces_[field]);
  }
}

}  // namespace mhdbench
