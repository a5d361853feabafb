#pragma once

#include "harness/results/result.hpp"

namespace mhdbench {

/// The entry of a run's error map that is largest in size.
struct LargestError {
  std::string variable;
  double value = 0;
  /// The coordinates along the axes on which the map varies.
  std::vector<std::pair<Axis, double>> position;
  /// The axes that end within three rows of the entry.
  std::vector<Axis> near_ends;
  /// The axes along which the map, taken as periodic, is roughest within three rows of its ends.
  std::vector<Axis> rough_seams;
};

/// The coordinates of an error map that vary from row to row; one for a line, and two for a plane.
std::vector<const Series::Column*> map_coordinates(const Series& map);
/// The columns of an error map that are not coordinates.
std::span<const Series::Column> map_variables(const Series& map);

/// None if the run has no error map, or no error.
std::optional<LargestError> largest_error_of(const Result& run);

}  // namespace mhdbench
