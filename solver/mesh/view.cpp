#include "solver/mesh/view.hpp"

#include <cstring>

namespace mhdbench {
namespace {

/// `Length` is the row length if known when compiling, else 0. Halo rows are a few values long,
/// and a call to memcpy for each would cost more than the copy.
template <Index Length>
void copy_rows(const Box& box, Axis row, int components, ConstView from, View to) {
  const Index3 extent = box.extent();
  const Axis across = next(row);
  const Axis outer = previous(row);
  const auto bytes = static_cast<std::size_t>(Length > 0 ? Length : extent[row]) * sizeof(double);
  for (int component = 0; component < components; ++component) {
    for (Index k = 0; k < extent[outer]; ++k) {
      const double* source = &from[component](box.begin + along(outer, k));
      double* target = &to[component](box.begin + along(outer, k));
      for (Index j = 0; j < extent[across]; ++j) {
        std::memcpy(target + j * to.stride[across], source + j * from.stride[across], bytes);
      }
    }
  }
}

constexpr std::array kCopyByLength{copy_rows<0>, copy_rows<1>, copy_rows<2>,
                                   copy_rows<3>, copy_rows<4>, copy_rows<5>,
                                   copy_rows<6>, copy_rows<7>, copy_rows<8>};

}  // namespace

void copy(const Box& box, int components, ConstView from, View to) {
  Axis row = kX;
  for (const Axis axis : {kY, kZ}) {
    if (box.extent()[row] == 1 && from.stride[axis] == 1 && to.stride[axis] == 1) row = axis;
  }
  const Index length = box.extent()[row];
  kCopyByLength[length < std::ssize(kCopyByLength) ? length : 0](box, row, components, from, to);
}

}  // namespace mhdbench
