#pragma once

#include <optional>

#include "solver/mesh/array.hpp"

namespace mhdbench {

/// Lets host code read or change an Array, a State or a Rate in any place. If that place is the
/// host, the code gets the original, and no memory is taken.
template <class Values>
class HostCopy {
 public:
  /// Takes the arguments from which the originals were made.
  template <class Content>
  HostCopy(Layout layout, const Content& content) {
    if (layout.place == Place::kHost) return;
    layout.place = Place::kHost;
    copy_.emplace(layout, content);
  }

  /// Copies only a part of each original, which begins at `offset` and has this layout on the host.
  template <class Content>
  HostCopy(const Layout& layout, const Content& content, const Index3& offset)
      : copy_(std::in_place, layout, content), offset_(offset) {}

  /// The result is valid until the next call.
  template <class Original>
  [[nodiscard]] Original& fetch(Original& original) {
    // NOLINTNEXTLINE(bugprone-return-const-ref-from-parameter): a temporary does not bind here
    if (!copy_) return original;
    copy_->assign(original, offset_);
    return *copy_;
  }

  template <class Change>
  void edit(Values& original, const Change& change) {
    change(fetch(original));
    if (copy_) original.assign(*copy_, -1 * offset_);
  }

 private:
  std::optional<Values> copy_;
  Index3 offset_{};
};

}  // namespace mhdbench
