#include "solver/parallel/halo.hpp"

#include <algorithm>

#include "solver/device/strands.hpp"
#include "solver/kernels/copy.hpp"
#include "solver/kernels/wrap.hpp"

namespace mhdbench {
namespace {

/// Describes to MPI where a box of some fields lies in memory.
class BoxType {
 public:
  BoxType(const Index3& extent, const std::array<Axis, 3>& order, int components,
          ConstView fields) {
    MPI_Type_contiguous(static_cast<int>(extent[order[0]]), MPI_DOUBLE, &type_);
    repeat(extent[order[1]], fields.stride[order[1]]);
    repeat(extent[order[2]], fields.stride[order[2]]);
    repeat(components, fields.component_stride);
    MPI_Type_commit(&type_);
  }
  ~BoxType() { MPI_Type_free(&type_); }
  BoxType(const BoxType&) = delete;
  BoxType& operator=(const BoxType&) = delete;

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
  Box known = box;
  for (const Axis axis : axes) {
    if (std::ranges::count(fields.parities, axis, &Parity::staggered) > 0) {
      known.end[axis] += block_.at_upper_end(axis) ? 1 : 0;
    }
  }
  Index3 wrapped{};
  if (block_.place() != Place::kHost) {
    for (const Axis axis : axes)
      wrapped[axis] = block_.grid().active(axis) && block_.wraps(axis) ? width : 0;
    kernels::wrap({block_.loop(known), wrapped, fields.components(), fields.view});
    known = {known.begin - wrapped, known.end + wrapped};
  }
  // The axes that need no message come first. But the rounding of a fitted corner depends on the
  // order of the axes, which then must be the same for every split.
  const bool fitted = std::ranges::any_of(axes, [&](Axis axis) { return block_.is_fitted(axis); });
  for (const bool late : {false, true}) {
    for (const Axis axis : axes) {
      const bool split = block_.split()[axis] > 1;
      if (!block_.grid().active(axis) || wrapped[axis] > 0 || (split && !fitted) != late) continue;
      known.end[axis] = box.end[axis];
      if (split) exchange(known, axis, width, fields);
      apply_boundary(block_, known, axis, width, fields);
      known = known.grown(axis, width);
    }
  }
}

/// Side 0 is the lower one.
void HaloExchange::exchange(const Box& box, Axis axis, Index width, const HaloFields& fields) {
  const auto timer = block_.timed(Phase::kCommunication);
  const Place place = block_.place();
  const int components = fields.components();
  const Index3 extent = box.with(axis, 0, width).extent();
  const Loop strip = block_.loop({{}, extent});
  const auto strip_from = [&](Index first) {
    const View& all = fields.view;
    return View{&all(box.layer(axis, first).begin), all.stride, all.component_stride};
  };
  const std::array own{strip_from(0), strip_from(box.end[axis] - width)};
  const std::array halos{strip_from(-width), strip_from(box.end[axis])};
  // MPI packs long rows as fast as we could. A halo along the axis of the rows has rows of only a
  // few values, so we pack it ourselves.
  if (place == Place::kHost && axis != strip.lanes) {
    send_and_receive(axis, extent, components, own, halos);
    return;
  }

  const auto values = static_cast<std::size_t>(product(extent) * components);
  const auto messages_from = [&](double* first) {
    const Index3 stride{1, extent[kX], extent[kX] * extent[kY]};
    return std::array{View{first, stride, product(extent)},
                      View{first + values, stride, product(extent)}};
  };
  if (packed_.size() < 4 * values) packed_ = Memory(place, 4 * values);
  double* const outgoing = packed_.data();
  double* const incoming = outgoing + 2 * values;
  const std::array ends{block_.at_lower_end(axis), block_.at_upper_end(axis)};
  side_by_side(place, 2, [&](int side) {
    if (!ends[side])
      kernels::copy_fields({strip, components, own[side], messages_from(outgoing)[side]});
  });
  if (place == Place::kHost) {
    send_and_receive(axis, extent, components, messages_from(outgoing), messages_from(incoming));
  } else {
    staged_.resize(packed_.size());
    transfer(place, staged_.data(), outgoing, 2 * values);
    send_and_receive(axis, extent, components, messages_from(staged_.data()),
                     messages_from(&staged_[2 * values]));
    transfer(place, incoming, &staged_[2 * values], 2 * values);
  }
  side_by_side(place, 2, [&](int side) {
    if (!ends[side])
      kernels::copy_fields({strip, components, messages_from(incoming)[side], halos[side]});
  });
  launch_waiting_jobs();  // The next strand packs its messages into the same memory.
}

/// A message's tag is the side that it leaves from.
void HaloExchange::send_and_receive(Axis axis, const Index3& extent, int components,
                                    const std::array<View, 2>& sent,
                                    const std::array<View, 2>& received) const {
  const BoxType type(extent, block_.loop().order, components, sent[0]);
  const std::array ends{block_.at_lower_end(axis), block_.at_upper_end(axis)};
  MPI_Comm ranks = block_.ranks().handle();
  std::array<MPI_Request, 4> requests{};
  for (const int side : {0, 1}) {
    const int other = ends[side] ? MPI_PROC_NULL : block_.neighbour(axis, 2 * side - 1);
    MPI_Irecv(received[side].origin, 1, type.handle(), other, 1 - side, ranks, &requests[side]);
    MPI_Isend(sent[side].origin, 1, type.handle(), other, side, ranks, &requests[2 + side]);
    if (ends[side]) continue;
    block_.profile().messages += 1;
    block_.profile().bytes += product(extent) * components * Index{sizeof(double)};
  }
  MPI_Waitall(requests.size(), requests.data(), MPI_STATUSES_IGNORE);
}

}  // namespace mhdbench
