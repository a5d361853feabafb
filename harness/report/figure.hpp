#pragma once

#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace mhdbench {

/// A point with this coordinate is left out.
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

struct Curve {
  enum class Style : std::uint8_t { kLine, kDashed, kDotted, kLineAndPoints, kCircles, kGuide };

  std::string label;  ///< Empty to leave it out of the legend.
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::kLine;
  std::size_t colour = 0;  ///< Also picks the symbol.
};

struct FigureAxis {
  std::string label;
  bool logarithmic = false;
  std::vector<double> ticks;  ///< Empty for automatic ones.
};

/// Curves, or with `image` a colour map: one value for each point of the first curve.
struct Figure {
  std::string name;
  std::string title;
  std::string caption;
  FigureAxis x;
  FigureAxis y;
  std::vector<Curve> curves;
  std::vector<double> image;
  std::string image_label;
};

bool gnuplot_available();

/// Writes NAME.svg with gnuplot and returns its text, or nothing if gnuplot fails.
std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace mhdbench
