// Tables in LaTeX. Lengths are in points, for \footnotesize on the page of a plain article.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/input/text.hpp"
#include "harness/output/table.hpp"

namespace mhdbench {
namespace {

constexpr double kPageWidth = 345;
constexpr double kPageHeight = 540;
constexpr double kColumnGap = 6;
constexpr double kLineHeight = 9.5;

bool is_among(char32_t code, std::u32string_view some) { return some.find(code) != some.npos; }

/// pdflatex knows few characters beyond ASCII, so any that is not listed here is printed as U+XXXX.
std::string latex_character(char32_t code) {
  static const std::map<char32_t, std::string_view> spelled{{'\\', "\\textbackslash{}"},
                                                            {'~', "\\textasciitilde{}"},
                                                            {'^', "\\textasciicircum{}"},
                                                            {'<', "\\textless{}"},
                                                            {'>', "\\textgreater{}"},
                                                            {'|', "\\textbar{}"},
                                                            {'[', "{[}"},
                                                            {U'¹', "$^1$"},
                                                            {U'²', "$^2$"},
                                                            {U'³', "$^3$"},
                                                            {U'₀', "$_0$"},
                                                            {U'−', "$-$"},
                                                            {U'×', "$\\times$"},
                                                            {U'·', "$\\cdot$"},
                                                            {U'±', "$\\pm$"},
                                                            {U'≤', "$\\le$"},
                                                            {U'≥', "$\\ge$"},
                                                            {U'∇', "$\\nabla$"},
                                                            {U'Δ', "$\\Delta$"},
                                                            {U'Ω', "$\\Omega$"},
                                                            {U'–', "--"},
                                                            {U'…', "\\dots{}"}};
  static const std::vector<std::string> greek = split(
      "\\alpha,\\beta,\\gamma,\\delta,\\varepsilon,\\zeta,\\eta,\\theta,\\iota,\\kappa,\\lambda,"
      "\\mu,"
      "\\nu,\\xi,o,\\pi,\\rho,\\varsigma,\\sigma,\\tau,\\upsilon,\\varphi,\\chi,\\psi,\\omega",
      ',');
  if (const auto found = spelled.find(code); found != spelled.end())
    return std::string(found->second);
  if (code >= U'α' && code <= U'ω') return "$" + greek[code - U'α'] + "$";
  if (code < ' ' || code == 0x7F) return " ";
  if (code < 0x7F)
    return (is_among(code, U"&%$#_{}") ? "\\" : "") + std::string(1, static_cast<char>(code));
  if (code >= U'À' && code <= U'ÿ' && !is_among(code, U"ÐÞðþ"))
    return {'\xC3', static_cast<char>(code - 0x40)};
  return fmt::format("U+{:04X}", static_cast<std::uint32_t>(code));
}

/// A slight overestimate of a character's width.
double printed_width(char32_t code) {
  if (latex_character(code).starts_with("U+")) return 42;
  if (is_among(code, U"MW") || code > 0x7F) return code == U'³' ? 4.3 : 8.8;
  if ((code >= 'A' && code <= 'Z') || is_among(code, U"mw%&#@+-=<>")) return 7.1;
  return is_among(code, U" .,il()ftrj") ? 3.4 : is_among(code, U"0123456789acegosz") ? 4.3 : 4.8;
}

double printed_width(std::string_view text) {
  double width = 0;
  for (const char32_t code : code_points(text)) width += printed_width(code);
  return width;
}

/// If a `line` width is given, a word may break after - _ = and /, and wherever it would overflow.
std::string escape_latex(std::string_view text, std::optional<double> line = std::nullopt) {
  std::string result;
  double unbroken = 0;
  bool at_joint = false;
  for (const char32_t code : code_points(text)) {
    if (line && unbroken > 0 && (at_joint || unbroken + printed_width(code) > *line)) {
      result += "\\allowbreak{}";
      unbroken = 0;
    }
    result += latex_character(code);
    unbroken = code == ' ' ? 0 : unbroken + printed_width(code);
    at_joint = is_among(code, U"-_=/");
  }
  return result;
}

struct LatexColumn {
  std::size_t index;
  bool numeric;
  double width;
};

/// If the table is too wide, long texts and headings are wrapped.
std::vector<LatexColumn> measured_columns(const Table& table) {
  std::vector<LatexColumn> columns;
  std::vector<double> of_cells(table.columns.size());
  double total = 0;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    for (const Table::Row& row : table.rows)
      of_cells[i] = std::max(of_cells[i], printed_width(row[i].text));
    columns.push_back(
        {i, table.is_numeric(i), std::max(of_cells[i], printed_width(table.columns[i]))});
    total += columns.back().width + kColumnGap;
  }
  if (total <= kPageWidth) return columns;
  constexpr double kNarrowestText = 36;
  constexpr double kWidestText = 150;
  constexpr double kWidestKeys = 170;
  for (LatexColumn& column : columns) {
    double longest_word = 0;
    for (const std::string& word : split(table.columns[column.index], ' '))
      longest_word = std::max(longest_word, printed_width(word));
    const double of_key = std::max(kWidestKeys / static_cast<double>(table.keys), kNarrowestText);
    column.width = std::min(std::max(of_cells[column.index], longest_word),
                            column.index < table.keys ? of_key : kWidestText);
    if (column.numeric)
      column.width = std::max(column.width, std::min(of_cells[column.index], kWidestText));
  }
  return columns;
}

/// Splits the columns into groups that fit the page. Each group repeats the key columns, or as many
/// of them as leave room for one other column.
std::vector<std::vector<LatexColumn>> column_blocks(const Table& table) {
  const std::vector<LatexColumn> columns = measured_columns(table);
  double room = kPageWidth - kColumnGap - std::ranges::max(columns, {}, &LatexColumn::width).width;
  const auto others = std::ranges::find_if(columns, [&](const LatexColumn& column) {
    room -= column.width + kColumnGap;
    return column.index >= table.keys || room < 0;
  });
  const std::vector<LatexColumn> keys(columns.begin(), others);
  std::vector<std::vector<LatexColumn>> blocks{keys};
  for (const LatexColumn& column : std::span(others, columns.end())) {
    double width = column.width + kColumnGap;
    for (const LatexColumn& earlier : blocks.back()) width += earlier.width + kColumnGap;
    if (width > kPageWidth && blocks.back().size() > keys.size()) blocks.push_back(keys);
    blocks.back().push_back(column);
  }
  return blocks;
}

struct LatexLine {
  std::string text;
  double height = kLineHeight;
};

LatexLine latex_line(const Table::Row& row, const std::vector<LatexColumn>& columns) {
  constexpr double kFilled = 0.7;  // The share of a wrapped line that is sure to hold text.
  LatexLine line;
  std::vector<std::string> cells;
  for (const auto& [index, numeric, width] : columns) {
    const Table::Cell& cell = row[index];
    const double needed = printed_width(cell.text);
    if (cell.number || needed <= width) {
      cells.push_back(cell.number ? replaced(escape_latex(cell.text), "-", "$-$")
                                  : escape_latex(cell.text));
      continue;
    }
    cells.push_back(fmt::format("\\parbox[t]{{{:.1f}pt}}{{\\ragged{} {}\\strut}}", width,
                                numeric ? "left" : "right", escape_latex(cell.text, width)));
    line.height = std::max(line.height, kLineHeight * std::ceil(needed / (kFilled * width)));
  }
  // The braces keep LaTeX from reading a leading * as part of the previous row's line break.
  line.text = fmt::format("{{}}{} \\\\\n", fmt::join(cells, " & "));
  return line;
}

}  // namespace

std::string as_latex(const Table& table) {
  const double caption = 40 + 12 * (1.5 * printed_width(table.title + table.note) / kPageWidth);
  std::vector<std::string> parts;
  for (const std::vector<LatexColumn>& columns : column_blocks(table)) {
    std::string alignment;
    for (const LatexColumn& column : columns) alignment += column.numeric ? 'r' : 'l';
    const LatexLine header = latex_line({table.columns.begin(), table.columns.end()}, columns);
    std::vector<LatexLine> bodies{{"", 0}};
    for (const Table::Row& row : table.rows) {
      const LatexLine line = latex_line(row, columns);
      const double height = caption + header.height + bodies.back().height + line.height;
      if (height > kPageHeight && !bodies.back().text.empty()) bodies.push_back({"", 0});
      bodies.back() = {bodies.back().text + line.text, bodies.back().height + line.height};
    }
    for (const LatexLine& body : bodies) {
      parts.push_back(
          fmt::format("\\begin{{tabular}}{{{}}}\n\\hline\n{}\\hline\n{}\\hline\n\\end{{tabular}}\n",
                      alignment, header.text, body.text));
    }
  }
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::string count =
        parts.size() > 1 ? fmt::format(" (part {} of {})", i + 1, parts.size()) : "";
    text += fmt::format(
        "\\begin{{table}}\n\\centering\\footnotesize\\setlength{{\\tabcolsep}}{{{}pt}}\n{}"
        "\\caption{{\\sloppy {}{}. {}}}\n\\end{{table}}\n",
        kColumnGap / 2, parts[i], escape_latex(table.title, kPageWidth / 4), count,
        i == 0 ? escape_latex(table.note, kPageWidth / 4) : "");
    constexpr std::size_t kWaitingFloats = 10;  // LaTeX limits the pending floats.
    if ((i + 1) % kWaitingFloats == 0) text += "\\clearpage\n";
  }
  return text;
}

}  // namespace mhdbench
