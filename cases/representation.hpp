#pragma once

#include <array>
#include <cstdint>
#include <string>

namespace mhdbench {

/// What the numbers of a state stand for: averages over cells and faces, or values at their
/// centres.
enum class Values : std::uint8_t { kAverages, kPoints };

/// Where a code stores b. A potential and its curl are both stored at the cells.
enum class FieldPlace : std::uint8_t { kFaces, kCells, kPotential };

inline constexpr std::array kFieldPlaceNames{"faces", "cells", "potential"};

inline std::string name_of(FieldPlace place) {
  return kFieldPlaceNames.at(static_cast<std::size_t>(place));
}

/// How a code holds a state. The defaults are those of our solver.
struct Representation {
  Values values = Values::kAverages;
  FieldPlace field = FieldPlace::kFaces;
  int curl_order = 2;  ///< The order of the differences that give b from a potential.
  bool single_precision = false;

  [[nodiscard]] bool has_points() const { return values == Values::kPoints; }
  [[nodiscard]] bool has_faces() const { return field == FieldPlace::kFaces; }
};

}  // namespace mhdbench
