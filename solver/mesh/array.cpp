#include "solver/mesh/array.hpp"

#include <algorithm>

namespace mhdbench {
namespace {

/// The extent of an axis that is not stored.
constexpr Index kCollapsed = 0;
/// Room before and after a component for vectors that overhang its first and last row.
constexpr Index kMargin = 3 * kMaxLanes;
constexpr Index kPage = 4096;
constexpr Index kValueBytes = sizeof(double);

constexpr Index round_up(Index value, Index multiple) {
  return (value + multiple - 1) / multiple * multiple;
}

Index stored_extent(const Layout& layout, Axis axis) {
  const Index extent = layout.extent[axis];
  const Index halo = layout.halo[axis];
  if (extent == kCollapsed) return 1;
  if (axis != layout.order[0]) return extent + 2 * halo;
  // A sweep along the rows starts one vector before the row, in the tail of the row before.
  return round_up(halo == 0 ? extent : extent + std::max(2 * halo, kMaxLanes), kMaxLanes);
}

Box stored_indices(const Layout& layout) {
  return {-1 * layout.halo,
          per_axis([&](Axis i) { return std::max<Index>(layout.extent[i], 1) + layout.halo[i]; })};
}

}  // namespace

Layout Layout::collapsed(Axis axis) const {
  Layout layout = *this;
  layout.extent[axis] = kCollapsed;
  layout.halo[axis] = 0;
  return layout;
}

Index3 Layout::strides() const {
  Index3 stride{};
  Index size = 1;
  for (const Axis axis : order) {
    stride[axis] = extent[axis] == kCollapsed ? 0 : size;
    size *= stored_extent(*this, axis);
  }
  return stride;
}

Index Layout::values_per_component() const {
  const Index values = product(per_axis([&](Axis axis) { return stored_extent(*this, axis); }));
  // Components lie an odd number of cache lines apart within a page, so that the same cell of
  // different components falls into different cache sets.
  return round_up(values + 2 * kMargin, kPage / kValueBytes) + 5 * kMaxLanes;
}

Array::Array(const Layout& layout, int components) : layout_(layout), components_(components) {
  if (components == 0) return;
  const Index values = layout.values_per_component();
  memory_ = Memory(layout.place, static_cast<std::size_t>(values) * components);
  if (memory_.data() == nullptr) return;  // A MemoryCount is active, so nothing was allocated.
  view_.component_stride = values;
  view_ = arranged_as(layout);
}

void Array::assign(const Array& other, const Index3& offset) {
  if (components_ == 0) return;
  const bool same_indices =
      layout_.extent == other.layout_.extent && layout_.halo == other.layout_.halo;
  if (same_indices && offset == Index3{}) {
    const Place place = layout_.place == Place::kHost ? other.layout_.place : layout_.place;
    transfer(place, memory_.data(), other.memory_.data(), memory_.size());
  } else if (other.layout_.place != Place::kHost) {
    assign(other.copy_on_host(), offset);
  } else if (layout_.place != Place::kHost) {
    Array edited = copy_on_host();
    edited.assign(other, offset);
    assign(edited);
  } else {
    copy(overlap(stored_indices(layout_), stored_indices(other.layout_).moved(-1 * offset)),
         components_, other[0].shifted(offset), view_);
  }
}

Array Array::copy_on_host() const {
  Layout layout = layout_;
  layout.place = Place::kHost;
  Array fetched(layout, components_);
  fetched.assign(*this);
  return fetched;
}

View Array::arranged_as(const Layout& layout) {
  const Index3 stride = layout.strides();
  Index3 corner = layout.halo;
  corner[layout.order[0]] = 0;  // A row's lower halo lies in the tail of the row before.
  const Index origin = kMargin + dot(corner, stride);
  return {memory_.data() + origin, stride, view_.component_stride};
}

}  // namespace mhdbench
