#include "solver/parallel/halo.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

/// Works outwards one period at a time, since the halo may be wider than the box.
void wrap_along(const Box& box, Axis axis, Index width, View fields, int components) {
  const Index period = box.extent()[axis];
  for (Index done = 0; done < width; done += period) {
    const Index until = std::min(done + period, width);
    copy(box.with(axis, -until, -done), components, fields.shifted(axis, period), fields);
    copy(box.with(axis, period + done, period + until), components, fields.shifted(axis, -period),
         fields);
  }
}

/// Describes to MPI where a strip of some fields lies in memory.
class StripType {
 public:
  StripType(const Index3& extent, int components, ConstView fields) {
    MPI_Type_contiguous(static_cast<int>(extent[kX]), MPI_DOUBLE, &type_);
    repeat(extent[kY], fields.stride[kY]);
    repeat(extent[kZ], fields.stride[kZ]);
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

void HaloExchange::fill(Box box, std::initializer_list<Axis> axes, Index width, View fields,
                        int components) {
  for (int i = 0; i < components; ++i) wrap(box, axes, width, fields[i], 1);
  exchange(box, axes, width, fields, components);
}

void HaloExchange::wrap(Box box, std::initializer_list<Axis> axes, Index width, View fields,
                        int components) {
  if (width == 0) return;
  const auto timer = block_.timed(Phase::kPeriodicCopies);
  for (const Axis axis : axes) {
    if (block_.split()[axis] > 1) continue;
    wrap_along(box, axis, width, fields, components);
    box = box.grown(axis, width);
  }
}

void HaloExchange::exchange(Box box, std::initializer_list<Axis> axes, Index width, View fields,
                            int components) {
  if (width == 0 || components == 0) return;
  for (const Axis axis : axes) {
    if (block_.split()[axis] == 1) box = box.grown(axis, width);
  }
  for (const Axis axis : axes) {
    if (block_.split()[axis] == 1) continue;
    exchange_along(box, axis, width, fields, components);
    box = box.grown(axis, width);
  }
}

void HaloExchange::fill(Array& fields) {
  fill(block_.cells(), {kX, kY, kZ}, block_.halo(), fields[0], fields.components());
}

void HaloExchange::exchange_along(const Box& box, Axis axis, Index width, View fields,
                                  int components) {
  const auto timer = block_.timed(Phase::kCommunication);
  const Box strip{{}, box.with(axis, 0, width).extent()};
  const Index values = product(strip.end) * components;
  const auto strip_from = [&](Index first) {
    return View{&fields(box.layer(axis, first).begin), fields.stride, fields.component_stride};
  };
  // Side 0 is the lower one. A message's tag is the side that it leaves from.
  const Index size = box.end[axis];
  std::array sent{strip_from(0), strip_from(size - width)};
  const std::array halos{strip_from(-width), strip_from(size)};
  std::array received = halos;

  // MPI gathers long rows as fast as we could. Those across x are a few values long.
  const bool packed = axis == kX;
  if (packed) {
    buffer_.resize(std::max<std::size_t>(buffer_.size(), 4 * values));
    const auto message = [&](int slot) {
      return View{buffer_.data() + slot * values,
                  {1, strip.end[kX], strip.end[kX] * strip.end[kY]},
                  product(strip.end)};
    };
    for (const int side : {0, 1}) {
      copy(strip, components, sent[side], message(side));
      sent[side] = message(side);
      received[side] = message(2 + side);
    }
  }
  const StripType type(strip.end, components, sent[0]);
  const std::array neighbour{block_.neighbour(axis, -1), block_.neighbour(axis, +1)};
  MPI_Comm ranks = block_.ranks().handle();
  std::array<MPI_Request, 4> requests{};
  for (const int side : {0, 1}) {
    MPI_Irecv(received[side].origin, 1, type.handle(), neighbour[side], 1 - side, ranks,
              &requests[side]);
  }
  for (const int side : {0, 1}) {
    MPI_Isend(sent[side].origin, 1, type.handle(), neighbour[side], side, ranks,
              &requests[2 + side]);
  }
  block_.profile().messages += 2;
  block_.profile().bytes += 2 * values * Index{sizeof(double)};
  MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);
  if (!packed) return;
  for (const int side : {0, 1}) copy(strip, components, received[side], halos[side]);
}

}  // namespace mhdbench
