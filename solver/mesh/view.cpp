#include "solver/mesh/view.hpp"

#include <cstring>

namespace mhdbench {
namespace {

/// `Length` is the row length if known when compiling, else 0. Halo rows are a few values long,
/// and a call to memcpy for each would cost more than the copy.
template <Index Length>
void copy_rows(const Box& box, int components, ConstView from, View to) {
  const Index3 extent = box.extent();
  const auto bytes = static_cast<std::size_t>(Length > 0 ? Length : extent[kX]) * sizeof(double);
  for (int component = 0; component < components; ++component) {
    for (Index k = 0; k < extent[kZ]; ++k) {
      const double* source = &from[component](box.begin + along(kZ, k));
      double* target = &to[component](box.begin + along(kZ, k));
      for (Index j = 0; j < extent[kY]; ++j) {
        std::memcpy(target + j * to.stride[kY], source + j * from.stride[kY], bytes);
      }
    }
  }
}

constexpr std::array kCopyByLength{copy_rows<0>, copy_rows<1>, copy_rows<2>,
                                   copy_rows<3>, copy_rows<4>, copy_rows<5>,
                                   copy_rows<6>, copy_rows<7>, copy_rows<8>};

}  // namespace

void copy(const Box& box, int components, ConstView from, View to) {
  const Index length = box.extent()[kX];
  kCopyByLength[length < std::ssize(kCopyByLength) ? length : 0](box, components, from, to);
}

}  // namespace mhdbench
