#pragma once

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <limits>
#include <optional>
#include <string>
#include <vector>

namespace mhdbench {

/// A point with this coordinate is left out.
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

struct Curve {
  enum class Style : std::uint8_t {
    kLine,
    kDashed,
    kDotted,
    kLineAndPoints,
    kCircles,
    kGuide,
    kDots,
    kExact
  };

  std::string label;  ///< Empty to leave it out of the legend.
  std::vector<double> x;
  std::vector<double> y;
  Style style = Style::kLine;
  std::size_t colour = 0;  ///< Also picks the symbol.
};

struct FigureAxis {
  std::string label;
  bool logarithmic = false;
  std::vector<double> ticks;  ///< Empty for automatic ones. Those that would collide are left out.
};

/// One value for each point of a panel's first curve.
struct Image {
  std::vector<double> values;
  std::string label;
  std::vector<double> range;  ///< Values that the scale must hold too.
};

/// Curves, or with `image` a colour map.
struct Panel {
  FigureAxis x;
  FigureAxis y;
  std::vector<Curve> curves;
  std::optional<Image> image;
  std::string title;
};

/// Panels with one legend.
struct Figure {
  std::string name;
  std::string title;
  std::string caption;
  std::vector<Panel> panels;

  [[nodiscard]] std::size_t columns() const {
    return panels.size() == 4 ? 2 : std::min<std::size_t>(panels.size(), 3);
  }
};

bool gnuplot_available();

/// Writes NAME.svg with gnuplot and returns its text, or nothing if gnuplot fails.
std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder);

}  // namespace mhdbench
