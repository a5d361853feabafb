#pragma once

#include <functional>
#include <optional>

#include "solver/mesh/loop.hpp"

namespace mhdbench {

/// Takes a field piece by piece, each while it is in cache.
struct Consumer {
  std::function<void(const Loop& piece, ConstView values)> take;
  /// A field that it reads on the same piece, which may be fetched for it beforehand.
  std::optional<ConstView> operand = std::nullopt;
};

/// What becomes of the results of a stencil.
struct Destination {
  enum class Use : std::uint8_t {
    kSet,
    kAdd,
    kScratch,  ///< Only the consumer needs them, so the field may stay as it is.
  };

  View field;
  Use use = Use::kSet;
  Consumer consumer{};

  [[nodiscard]] bool adds() const { return use == Use::kAdd; }
};

}  // namespace mhdbench
