#include "harness/report/figure.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <regex>

#include "harness/input/text.hpp"
#include "harness/input/text_file.hpp"
#include "harness/report/panel_script.hpp"
#include "harness/system/supervisor.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

/// In pixels.
constexpr double kLetterWidth = 9;
constexpr double kTextLine = 23;

/// Breaks at blanks, and cuts out the middle of a word that is longer than a line.
std::vector<std::string> wrapped(const std::string& text, double width) {
  const auto letters = static_cast<std::size_t>(width / kLetterWidth);
  std::vector<std::string> lines;
  for (std::string word : split(text, ' ')) {
    if (word.size() > letters)
      word = word.substr(0, letters / 3) + "…" + word.substr(word.size() - letters / 2);
    if (lines.empty() || characters_in(lines.back() + word) >= letters) {
      lines.push_back(word);
    } else {
      lines.back() += " " + word;
    }
  }
  return lines;
}

/// The first curve that is drawn under each label.
std::vector<const Curve*> legend_of(const Figure& figure) {
  std::vector<const Curve*> entries;
  for (const Panel& panel : figure.panels) {
    for (const Curve& curve : panel.curves) {
      if (curve.label.empty() || !is_drawn(curve, panel)) continue;
      if (std::ranges::count(entries, curve.label, &Curve::label) == 0) entries.push_back(&curve);
    }
  }
  return entries;
}

/// The width and the height for each panel. A wide map needs less height.
std::array<double, 2> cell_of(const Figure& figure) {
  if (figure.columns() > 1) return {450, 310};
  const Panel& panel = figure.panels.front();
  if (!panel.image) return {680, 450};
  const auto [left, right] = std::ranges::minmax(panel.curves.front().x);
  const auto [bottom, top] = std::ranges::minmax(panel.curves.front().y);
  return {680, std::fmin(std::fmax(90 + 440 * (top - bottom) / (right - left), 310), 450)};
}

/// The title, rows of panels, and the legend below them.
class FigureLayout {
 public:
  explicit FigureLayout(const Figure& figure)
      : figure_(figure),
        legend_(legend_of(figure)),
        cell_(cell_of(figure)),
        width_(cell_[0] * static_cast<double>(figure.columns())),
        title_(wrapped(figure.title, width_ - 60)),
        top_(kTextLine * static_cast<double>(title_.size()) + 8) {
    for (const Curve* entry : legend_) {
      entry_width_ =
          std::max(entry_width_,
                   kSample + 30 + kLetterWidth * static_cast<double>(characters_in(entry->label)));
    }
    entry_width_ = std::min(entry_width_, width_ - 20);
    across_ = std::clamp<std::size_t>(static_cast<std::size_t>((width_ - 20) / entry_width_), 1,
                                      std::max<std::size_t>(legend_.size(), 1));
    legend_top_ = top_ + cell_[1] * rows_for(figure.panels.size(), figure.columns());
    height_ = legend_top_ + kTextLine * rows_for(legend_.size(), across_) + 8;
  }

  [[nodiscard]] std::string script(const std::string& picture) const {
    std::string text = fmt::format(
        "set encoding utf8\n"
        "set terminal svg size {:.0f},{:.0f} dynamic font 'Helvetica,16' background 'white'\n"
        "set output {}\nset multiplot\nunset key\nset samples 2\n"
        "set xlabel offset 0, 0.8\nset xtics offset 0, 0.25\n",
        width_, height_, gnuplot_literal(picture));
    double y = 0;
    for (const std::string& line : title_) {
      text += fmt::format("set label {} at {} center noenhanced\n", gnuplot_literal(line),
                          at(width_ / 2, (y += kTextLine) - 4));
    }
    for (std::size_t i = 0; i < figure_.panels.size(); ++i)
      text += place_of_panel(i) + panel_script(figure_.panels[i]) + "unset label\n";
    return text + legend_script() + "unset multiplot\n";
  }

 private:
  static constexpr double kSample = 44;

  static double rows_for(std::size_t items, std::size_t across) {
    return std::ceil(static_cast<double>(items) / static_cast<double>(across));
  }
  static std::array<double, 2> slot(std::size_t item, std::size_t across) {
    return {static_cast<double>(item % across), rows_for(item + 1, across) - 1};
  }

  [[nodiscard]] std::string at(double x, double y) const {
    return fmt::format("screen {:.5f}, {:.5f}", x / width_, 1 - y / height_);
  }

  [[nodiscard]] std::string place_of_panel(std::size_t index) const {
    const auto [column, row] = slot(index, figure_.columns());
    const double left = column * cell_[0];
    const double top = top_ + row * cell_[1];
    const double above = figure_.panels[index].title.empty() ? 12 : 12 + kTextLine;
    const double beside = figure_.panels[index].image ? 130 : 22;
    return fmt::format(
        "set lmargin at screen {:.5f}\nset rmargin at screen {:.5f}\nset tmargin at screen {:.5f}\n"
        "set bmargin at screen {:.5f}\n",
        (left + 112) / width_, (left + cell_[0] - beside) / width_, 1 - (top + above) / height_,
        1 - (top + cell_[1] - 66) / height_);
  }

  /// Each entry is the key of an empty plot, since gnuplot's own rows overlap with some fonts.
  [[nodiscard]] std::string legend_script() const {
    std::string text =
        "unset logscale\nunset border\nunset tics\nunset grid\nunset xlabel\nunset ylabel\n"
        "set xrange [0:1]\nset yrange [0:1]\n";
    const double left = (width_ - entry_width_ * static_cast<double>(across_)) / 2 + 10;
    for (std::size_t i = 0; i < legend_.size(); ++i) {
      const auto [column, row] = slot(i, across_);
      const std::vector<std::string> label = wrapped(legend_[i]->label, entry_width_ - kSample);
      text += fmt::format(
          "set key at {} left top Left reverse noenhanced samplen 2.5\nplot NaN with {} title {}\n",
          at(left + column * entry_width_, legend_top_ + row * kTextLine),
          gnuplot_style(*legend_[i]),
          gnuplot_literal(label.front() + (label.size() > 1 ? " …" : "")));
    }
    return text;
  }

  const Figure& figure_;
  std::vector<const Curve*> legend_;
  std::array<double, 2> cell_;
  double width_;
  std::vector<std::string> title_;
  double top_;
  double entry_width_ = 1;
  std::size_t across_ = 1;
  double legend_top_ = 0;
  double height_ = 0;
};

/// Removes empty groups and defaults, which are a third of gnuplot's text, and keeps a viewer from
/// blurring the cells of a map.
std::string tidied(const std::string& svg) {
  static const std::regex empty_group(R"(<g [^<>]{0,200}>\n</g>\n)");
  const std::string lean = std::regex_replace(
      replaced(svg, R"( stroke-linecap="butt" stroke-linejoin="miter")", ""), empty_group, "");
  return replaced(lean, "<image ", "<image style='image-rendering: pixelated' ");
}

}  // namespace

bool gnuplot_available() {
  const ProcessEnd end = supervise({.arguments = {"gnuplot", "-d", "-e", "exit"}}).process;
  return end.signal == 0 && end.exit_code == 0;
}

std::optional<std::string> draw(const Figure& figure, const std::filesystem::path& folder) {
  const std::string script = "./" + figure.name + ".gnuplot";
  const std::string picture = "./" + figure.name + ".svg";
  write_file(folder / script, FigureLayout(figure).script(picture));
  const ProcessEnd end =
      supervise({.arguments = {"gnuplot", "-d", script}, .directory = folder}).process;
  std::filesystem::remove(folder / script);
  if (end.signal != 0 || end.exit_code != 0) {
    std::filesystem::remove(folder / picture);
    return std::nullopt;
  }
  std::string svg = tidied(read_text_file(folder / picture, Author::kProgram));
  write_file(folder / picture, svg);
  return svg;
}

}  // namespace mhdbench
