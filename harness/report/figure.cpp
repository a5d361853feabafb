#include "harness/report/figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "harness/system/process.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

/// Okabe and Ito's colours, then some of Tol's, which stay apart for colour-blind readers.
constexpr std::array kColours{"#0072B2", "#E69F00", "#009E73", "#D55E00", "#000000", "#CC79A7",
                              "#56B4E9", "#332288", "#882255", "#777777", "#999933"};
constexpr std::array kSymbols{7, 5, 9, 11, 13, 2, 1, 15, 7, 3, 4};

/// gnuplot expands nothing between single quotes, so text cannot become a command.
std::string literal(std::string text) {
  std::ranges::replace_if(
      text, [](char letter) { return static_cast<unsigned char>(letter) < ' ' || letter == '\\'; },
      ' ');
  return "'" + replaced(text, "'", "’") + "'";
}

std::string style_of(const Curve& curve) {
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
    case Curve::Style::kGuide:
      break;
  }
  return "lines lw 1.3 dt (3,4) lc rgb '#555555'";
}

bool drawable(double value, const FigureAxis& axis) {
  return std::isfinite(value) && (!axis.logarithmic || value > 0);
}

std::string axis_script(char name, const FigureAxis& axis, const std::vector<double>& values) {
  std::string script = fmt::format("set {}label {} noenhanced\n", name, literal(axis.label));
  if (!axis.logarithmic || values.empty()) return script;
  const auto [lowest, highest] = std::ranges::minmax(values);
  script += fmt::format("set logscale {}\n", name);
  if (axis.ticks.empty()) {
    return script + fmt::format("set format {0} '10^{{%T}}'\nset {0}range [{1}:{2}]\n", name,
                                std::pow(10, std::floor(std::log10(lowest) - 1e-9)),
                                std::pow(10, std::ceil(std::log10(highest) + 1e-9)));
  }
  return script + fmt::format("set {0}tics ({1})\nunset m{0}tics\nset {0}range [{2}:{3}]\n", name,
                              fmt::join(axis.ticks, ", "), lowest / 1.08, highest * 1.08);
}

std::string curves_script(const Figure& figure) {
  std::vector<double> xs;
  std::vector<double> ys;
  std::vector<std::string> plots;
  std::string data;
  for (const Curve& curve : figure.curves) {
    std::string points;
    for (std::size_t i = 0; i < curve.x.size(); ++i) {
      if (!drawable(curve.x[i], figure.x) || !drawable(curve.y[i], figure.y)) continue;
      xs.push_back(curve.x[i]);
      ys.push_back(curve.y[i]);
      points += fmt::format("{} {}\n", curve.x[i], curve.y[i]);
    }
    if (points.empty()) continue;
    data += points + "e\n";
    plots.push_back(fmt::format("'-' with {} title {}", style_of(curve), literal(curve.label)));
  }
  return axis_script('x', figure.x, xs) + axis_script('y', figure.y, ys) +
         fmt::format(
             "set grid lt 1 lc rgb '#e6e6e6'\nset key outside right top Left reverse noenhanced "
             "samplen 2.5 font ',15'\n"
             "plot {}\n{}",
             fmt::join(plots, ", "), data);
}

std::string image_script(const Figure& figure) {
  const Curve& grid = figure.curves.front();
  std::string data;
  for (std::size_t i = 0; i < figure.image.size(); ++i) {
    data += fmt::format("{} {} {}\n", grid.x[i], grid.y[i], figure.image[i]);
  }
  // The palette is viridis.
  return axis_script('x', figure.x, {}) + axis_script('y', figure.y, {}) +
         fmt::format(
             "set size ratio -1\nset autoscale xfix\nset autoscale yfix\nset tics out\nset cblabel "
             "{} noenhanced offset 1\n"
             "set palette defined (0 '#440154', 1 '#3b528b', 2 '#21918c', 3 '#5ec962', 4 "
             "'#fde725')\n"
             "plot '-' with image notitle\n{}e\n",
             literal(figure.image_label), data);
}

/// Small values on a linear scale get a common power of ten in the label, so that ticks stay short.
void factor_out_scale(const std::vector<std::vector<double>*>& lists, std::string& label) {
  double largest = 0;
  for (const auto* values : lists) {
    for (const double value : *values) largest = std::max(largest, std::abs(value));
  }
  if (largest == 0 || largest >= 0.01) return;
  const double unit = std::pow(10, std::floor(std::log10(largest)));
  for (auto* values : lists) {
    for (double& value : *values) value /= unit;
  }
  label += fmt::format(" / {:g}", unit);
}

std::string plot_script(Figure figure) {
  if (!figure.image.empty()) {
    factor_out_scale({&figure.image}, figure.image_label);
    return image_script(figure);
  }
  std::vector<std::vector<double>*> heights;
  heights.reserve(figure.curves.size());
  for (Curve& curve : figure.curves) heights.push_back(&curve.y);
  if (!figure.y.logarithmic) factor_out_scale(heights, figure.y.label);
  return curves_script(figure);
}

}  // namespace

bool gnuplot_available() {
  const ProcessEnd end = run_process({"gnuplot", "-d", "-e", "exit"});
  return end.signal == 0 && end.exit_code == 0;
}

std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder) {
  const std::string script = "./" + figure.name + ".gnuplot";
  const std::string picture = "./" + figure.name + ".svg";
  write_file(folder / script,
             fmt::format("set encoding utf8\nset terminal svg size 760,500 dynamic font "
                         "'Helvetica,17' background 'white'\n"
                         "set output {}\nset title {} noenhanced\n{}",
                         literal(picture), literal(figure.title), plot_script(figure)));
  const ProcessEnd end = run_process({"gnuplot", "-d", script}, false, folder);
  std::filesystem::remove(folder / script);
  if (end.signal == 0 && end.exit_code == 0)
    return read_text_file(folder / picture, Author::kProgram);
  std::filesystem::remove(folder / picture);
  return std::nullopt;
}

}  // namespace mhdbench
