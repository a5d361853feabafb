#include "solver/parallel/halo.hpp"

#include <algorithm>

#include "solver/parallel/boundary.hpp"

namespace mhdbench {
namespace {

/// Describes to MPI where a strip of some fields lies in memory.
class StripType {
 public:
  StripType(const Index3& extent, const std::array<Axis, 3>& order, int components,
            ConstView fields) {
    MPI_Type_contiguous(static_cast<int>(extent[order[0]]), MPI_DOUBLE, &type_);
    repeat(extent[order[1]], fields.stride[order[1]]);
    repeat(extent[order[2]], fields.stride[order[2]]);
    repeat(components, fields.component_stride);
    MPI_Type_commit(&type_);
  }
  ~StripType() { MPI_Type_free(&type_); }
  StripType(const StripType&) = delete;
  StripType& operator=(const StripType&) = delete;

  [[nodiscard]] MPI_Datatype handle() const { return type_; }

 private:
  void repeat(Index count, Index stride) {
    MPI_Datatype part = type_;
    MPI_Type_create_hvector(static_cast<int>(count), 1, stride * Index{sizeof(double)}, part,
                            &type_);
    MPI_Type_free(&part);
  }

  MPI_Datatype type_ = MPI_DATATYPE_NULL;
};

}  // namespace

void HaloExchange::fill(const Box& box, std::span<const Axis> axes, Index width,
                        const HaloFields& fields) {
  if (width == 0 || fields.components() == 0) return;
  const auto timer = block_.timed(Phase::kPeriodicCopies);
  // The faces at an upper end need their halo along the other axes too.
  Box owned = box;
  for (const Axis axis : axes) {
    if (std::ranges::count(fields.parities, axis, &Parity::staggered) > 0) {
      owned.end[axis] += block_.at_upper_end(axis) ? 1 : 0;
    }
  }
  const auto along_axes = [&](Box known, bool split, const HaloFields& some) {
    for (const Axis axis : axes) {
      if (!block_.grid().active(axis) || (block_.split()[axis] > 1) != split) continue;
      known.end[axis] = box.end[axis];
      if (split) exchange(known, axis, width, some);
      for (int i = 0; i < some.components(); ++i) {
        apply_boundary(block_, known, axis, width, some.view[i], some.parities[i]);
      }
      known = known.grown(axis, width);
    }
    return known;
  };
  // One component at a time while it is in cache, then all in one message.
  Box known = owned;
  for (int i = 0; i < fields.components(); ++i)
    known = along_axes(owned, false, fields.component(i));
  along_axes(known, true, fields);
}

void HaloExchange::exchange(const Box& box, Axis axis, Index width, const HaloFields& fields) {
  const auto timer = block_.timed(Phase::kCommunication);
  const auto order = block_.loop().order;
  const int components = fields.components();
  const Box strip{{}, box.with(axis, 0, width).extent()};
  const Index values = product(strip.end) * components;
  const auto strip_from = [&](Index first) {
    const View& all = fields.view;
    return View{&all(box.layer(axis, first).begin), all.stride, all.component_stride};
  };

  // Side 0 is the lower one. A message's tag is the side that it leaves from.
  const std::array ends{block_.at_lower_end(axis), block_.at_upper_end(axis)};
  const Index size = box.end[axis];
  std::array sent{strip_from(0), strip_from(size - width)};
  const std::array halos{strip_from(-width), strip_from(size)};
  std::array received = halos;

  // MPI gathers long rows as fast as we could. Those of a strip across them are a few values long.
  const bool packed = axis == order[0];
  if (packed) {
    buffer_.resize(std::max<std::size_t>(buffer_.size(), 4 * values));
    const auto message = [&](int slot) {
      return View{buffer_.data() + slot * values,
                  {1, strip.end[kX], strip.end[kX] * strip.end[kY]},
                  product(strip.end)};
    };
    for (const int side : {0, 1}) {
      if (!ends[side]) copy(strip, components, sent[side], message(side));
      sent[side] = message(side);
      received[side] = message(2 + side);
    }
  }

  const StripType type(strip.end, order, components, sent[0]);
  MPI_Comm ranks = block_.ranks().handle();
  std::array<MPI_Request, 4> requests{};
  for (const int side : {0, 1}) {
    const int other = ends[side] ? MPI_PROC_NULL : block_.neighbour(axis, 2 * side - 1);
    MPI_Irecv(received[side].origin, 1, type.handle(), other, 1 - side, ranks, &requests[side]);
    MPI_Isend(sent[side].origin, 1, type.handle(), other, side, ranks, &requests[2 + side]);
    if (ends[side]) continue;
    block_.profile().messages += 1;
    block_.profile().bytes += values * Index{sizeof(double)};
  }
  MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);

  for (const int side : {0, 1}) {
    if (packed && !ends[side]) copy(strip, components, received[side], halos[side]);
  }
}

}  // namespace mhdbench
