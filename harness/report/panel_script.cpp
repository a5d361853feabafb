#include "harness/report/panel_script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <span>

#include "harness/input/numbers.hpp"
#include "harness/input/text.hpp"

namespace mhdbench {
namespace {

/// Okabe and Ito's colours, then some of Tol's, which stay apart for colour-blind readers.
constexpr std::array kColours{"#0072B2", "#E69F00", "#009E73", "#D55E00", "#000000", "#CC79A7",
                              "#56B4E9", "#332288", "#882255", "#777777", "#999933"};
constexpr std::array kSymbols{7, 5, 9, 11, 13, 2, 1, 15, 7, 3, 4};

/// From this ratio of its ends on, a logarithmic axis has ticks at powers of ten alone.
constexpr double kManyDecades = 100;

bool drawable(double value, const FigureAxis& axis) {
  return std::isfinite(value) && (!axis.logarithmic || value > 0);
}

using Lists = std::vector<std::vector<double>*>;

std::pair<double, double> extremes_of(const Lists& lists) {
  std::pair extremes{HUGE_VAL, -HUGE_VAL};
  for (const auto* values : lists) {
    for (const double value : *values) {
      if (std::isfinite(value))
        extremes = {std::min(extremes.first, value), std::max(extremes.second, value)};
    }
  }
  return extremes.first <= extremes.second ? extremes : std::pair{0.0, 0.0};
}

std::string power_of_ten(int exponent) {
  constexpr std::array kRaised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  std::string text = "10";
  for (const char digit : std::to_string(exponent))
    text += digit == '-' ? "⁻" : kRaised[digit - '0'];
  return text;
}

/// A common power of ten and, on a linear scale, the digits that all values share move into the
/// label, so that ticks are short and differ.
void shorten_ticks(const Lists& lists, FigureAxis& axis) {
  std::string& label = axis.label;
  const auto [lowest, highest] = extremes_of(lists);
  const double span = highest - lowest;
  if (axis.logarithmic && (!axis.ticks.empty() || highest >= kManyDecades * lowest)) return;
  double offset = 0;
  std::string shared;
  if (!axis.logarithmic && span > 0 && span < 2e-3 * std::abs(highest)) {
    for (int digits = 1;
         digits <= 17 && (offset < lowest - 4 * span || offset > highest + 4 * span); ++digits) {
      offset = parse_real(fmt::format("{:.{}g}", highest, digits));
    }
    shared = fmt::format("{}", std::abs(offset));
    label += (offset > 0 ? " − " : " + ") + shared;
  }
  const double size = std::max(std::abs(lowest - offset), std::abs(highest - offset));
  const int exponent = size == 0 || (size >= 0.02 && size < 1e4)
                           ? 0
                           : static_cast<int>(std::floor(std::log10(size)));
  if (exponent != 0)
    label = (shared.empty() ? label : "(" + label + ")") + " / " + power_of_ten(exponent);
  for (auto* values : lists) {
    for (double& value : *values) value = (value - offset) / std::pow(10, exponent);
  }
}

/// 1, 2 or 5 times a power of ten, for three to seven ticks.
double tick_step(double span) {
  const double unit = std::pow(10, std::floor(std::log10(span / 6)));
  for (const double factor : {1, 2, 5}) {
    if (span / (factor * unit) <= 6.5) return factor * unit;
  }
  return 10 * unit;
}

std::string linear_axis(std::string_view name, double lowest, double highest, double margin) {
  const double span = highest - lowest;
  const double room =
      span > 0 ? margin * span : std::max(0.1 * std::abs(highest), highest == 0 ? 1.0 : 0.0);
  return fmt::format(
      "unset logscale {0}\nset format {0} '%g'\nset {0}range [{1}:{2}]\nset {0}tics {3}\n", name,
      lowest - room, highest + room, tick_step(span + 2 * room));
}

/// A tick at every `step`-th power of ten, and with a step of 1 minor ones between them. They are
/// listed, since the versions of gnuplot take an increment on a logarithmic axis differently.
std::vector<std::string> decade_marks(double lowest, double highest, int step) {
  std::vector<std::string> marks;
  for (int exponent = step * static_cast<int>(std::floor(std::log10(lowest) / step));
       exponent <= std::log10(highest); exponent += step) {
    for (int factor = 1; factor <= (step == 1 ? 9 : 1); ++factor) {
      const double tick = factor * std::pow(10, exponent);
      if (tick < lowest || tick > highest) continue;
      marks.push_back(factor == 1 ? fmt::format("1e{}", exponent)
                                  : fmt::format("'' {}e{} 1", factor, exponent));
    }
  }
  return marks;
}

std::string logarithmic_axis(std::string_view name, double lowest, double highest,
                             std::vector<double> ticks) {
  const double decades = std::log10(highest / lowest);
  const double room = std::pow(10, std::max(0.04 * decades, 0.02));
  std::string script = fmt::format("set {0}range [{1}:{2}]\nset logscale {0}\n", name,
                                   lowest / room, highest * room);
  if (ticks.empty() && highest >= kManyDecades * lowest) {
    return script + fmt::format("set format {0} '10^{{%T}}'\nset {0}tics ({1})\n", name,
                                fmt::join(decade_marks(lowest / room, highest * room,
                                                       static_cast<int>(std::ceil(decades / 7))),
                                          ", "));
  }
  if (ticks.empty()) {
    for (int exponent = static_cast<int>(std::floor(std::log10(lowest)));
         std::pow(10, exponent - 1) < highest; ++exponent) {
      for (const double factor : {1, 2, 5}) ticks.push_back(factor * std::pow(10, exponent));
    }
    const auto first = std::ranges::upper_bound(ticks, lowest * (1 + 1e-9)) - 1;
    const auto last = std::ranges::lower_bound(ticks, highest * (1 - 1e-9));
    ticks = std::vector(first, std::max(last, first + 1) + 1);
    script += fmt::format("set {}range [{}:{}]\n", name, ticks.front() / room, ticks.back() * room);
  }
  constexpr double kCloseness = 0.09;  // Of the axis.
  std::vector<std::string> marks;
  double labelled = HUGE_VAL;
  std::ranges::reverse(ticks);
  for (const double tick : ticks) {
    const bool apart = std::log10(labelled / tick) >= kCloseness * decades;
    if (apart) labelled = tick;
    marks.push_back(fmt::format("'{}' {}", apart ? fmt::format("{:.4g}", tick) : "", tick));
  }
  return script + fmt::format("set {}tics ({})\n", name, fmt::join(marks, ", "));
}

std::string axis_script(std::string_view name, FigureAxis axis, const Lists& lists, double margin) {
  shorten_ticks(lists, axis);
  const auto [lowest, highest] = extremes_of(lists);
  return fmt::format("unset logscale {0}\nset {0}tics autofreq\nset {0}label {1} noenhanced\n",
                     name, gnuplot_literal(axis.label)) +
         (axis.logarithmic && lowest > 0 ? logarithmic_axis(name, lowest, highest, axis.ticks)
                                         : linear_axis(name, lowest, highest, margin));
}

/// Keeps the points that can be drawn. Of a long line, it keeps the extremes of each short stretch.
void keep_visible_points(Curve& curve, const Panel& panel) {
  constexpr std::size_t kStretches = 200;
  const std::size_t stretch = curve.x.size() > 3 * kStretches ? curve.x.size() / kStretches : 1;
  Curve kept{curve.label, {}, {}, curve.style, curve.colour};
  for (std::size_t first = 0; first < curve.x.size(); first += stretch) {
    const auto values =
        std::span(curve.y).subspan(first, std::min(stretch, curve.y.size() - first));
    const auto [low, high] = std::ranges::minmax_element(values);
    for (auto value = values.begin(); value != values.end(); ++value) {
      const std::size_t i = first + (value - values.begin());
      const bool marks_shape = value == low || value == high || i == 0 || i + 1 == curve.x.size();
      if (!marks_shape || !drawable(curve.x[i], panel.x) || !drawable(*value, panel.y)) continue;
      kept.x.push_back(curve.x[i]);
      kept.y.push_back(*value);
    }
  }
  curve = std::move(kept);
}

std::string curves_script(Panel& panel) {
  std::erase_if(panel.curves, [&](const Curve& curve) { return !is_drawn(curve, panel); });
  Lists xs;
  Lists ys;
  bool lines = true;
  for (Curve& curve : panel.curves) {
    keep_visible_points(curve, panel);
    xs.push_back(&curve.x);
    ys.push_back(&curve.y);
    lines = lines && curve.style != Curve::Style::kLineAndPoints;
  }
  const std::string axes =
      axis_script("x", panel.x, xs, lines ? 0 : 0.04) + axis_script("y", panel.y, ys, 0.05);
  std::vector<std::string> plots{"NaN notitle"};
  std::string data;
  for (const Curve& curve : panel.curves) {
    const std::string block = fmt::format("$curve{}", plots.size());
    data += block + " << end\n";
    for (std::size_t i = 0; i < curve.x.size(); ++i)
      data += fmt::format("{} {}\n", curve.x[i], curve.y[i]);
    data += "end\n";
    plots.push_back(fmt::format("{} with {} notitle", block, gnuplot_style(curve)));
  }
  return axes + data +
         fmt::format("set grid lt 1 lc rgb '#e6e6e6'\nplot {}\n", fmt::join(plots, ", "));
}

/// The palette is viridis or, round a zero in the middle, blue to red.
std::string image_script(Panel& panel, Image& image) {
  Curve& grid = panel.curves.front();
  const auto [lowest, highest] = extremes_of({&image.values, &image.range});
  const bool has_sign = lowest < 0 && highest > 0;
  if (has_sign) image.range = {lowest, highest, -lowest, -highest};
  const auto of_cells = [](std::string_view name, const FigureAxis& axis,
                           std::vector<double>& centres) {
    std::vector<double> sorted = centres;
    std::ranges::sort(sorted);
    const auto second = std::ranges::upper_bound(sorted, sorted.front());
    const double half = second != sorted.end() ? (*second - sorted.front()) / 2 * (1 + 1e-9) : 0;
    std::vector ends{sorted.front() - half, sorted.back() + half};
    return axis_script(name, axis, {&centres, &ends}, 0);
  };
  std::string script = of_cells("x", panel.x, grid.x) + of_cells("y", panel.y, grid.y) +
                       axis_script("cb", {image.label}, {&image.values, &image.range}, 0);
  script += fmt::format(
      "set size ratio -1\nset tics out nomirror\nset cblabel offset 1\nset palette defined ({})\n"
      "$map << end\n",
      has_sign ? "0 '#053061', 1 '#4393c3', 2 '#f7f7f7', 3 '#d6604d', 4 '#67001f'"
               : "0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 '#fde725'");
  for (std::size_t i = 0; i < image.values.size(); ++i)
    script += fmt::format("{} {} {}\n", grid.x[i], grid.y[i], image.values[i]);
  return script + "end\nplot $map with image notitle\n";
}

}  // namespace

/// gnuplot puts some text into the SVG as it stands, where "]]>" is forbidden.
std::string gnuplot_literal(const std::string& text) {
  std::string safe = valid_utf8(text);
  std::ranges::replace_if(
      safe, [](unsigned char letter) { return letter < ' ' || letter == '\\'; }, ' ');
  return "'" + replaced(replaced(safe, "'", "’"), "]]>", "]] >") + "'";
}

std::string gnuplot_style(const Curve& curve) {
  const std::size_t index = curve.colour % kColours.size();
  const std::string colour = fmt::format(" lc rgb '{}'", kColours[index]);
  switch (curve.style) {
    case Curve::Style::kLine:
      return "lines lw 1.8" + colour;
    case Curve::Style::kDashed:
      return "lines lw 1.8 dt (8,5)" + colour;
    case Curve::Style::kDotted:
      return "lines lw 1.8 dt (2,4)" + colour;
    case Curve::Style::kLineAndPoints:
      return fmt::format("linespoints lw 1.8 ps 0.8 pt {}{}", kSymbols[index], colour);
    case Curve::Style::kCircles:
      return "points pt 6 ps 1.7 lc rgb '#555555'";
    case Curve::Style::kDots:
      return "points pt 7 ps 0.35" + colour;
    case Curve::Style::kExact:
      return "lines lw 0.9 lc rgb '#000000'";
    case Curve::Style::kGuide:
      break;
  }
  return "lines lw 1.3 dt (3,4) lc rgb '#555555'";
}

bool is_drawn(const Curve& curve, const Panel& panel) {
  for (std::size_t i = 0; i < curve.x.size(); ++i) {
    if (drawable(curve.x[i], panel.x) && drawable(curve.y[i], panel.y)) return true;
  }
  return false;
}

std::string panel_script(Panel panel) {
  const std::string title =
      panel.title.empty()
          ? ""
          : fmt::format("set label {} at graph 0.5, 1 center offset 0, 0.7 noenhanced\n",
                        gnuplot_literal(panel.title));
  return title + (panel.image ? image_script(panel, *panel.image) : curves_script(panel));
}

}  // namespace mhdbench
