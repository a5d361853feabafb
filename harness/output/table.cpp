#include "harness/output/table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "harness/input/text.hpp"
#include "solver/io/durable.hpp"

namespace mhdbench {
namespace {

using Cell = Table::Cell;

/// Applies the replacements. Other control characters become spaces, and invalid UTF-8 U+FFFD.
std::string escaped(std::string_view text, const std::map<char, std::string_view>& replacements) {
  std::string result;
  for (const char letter : valid_utf8(text)) {
    if (const auto found = replacements.find(letter); found != replacements.end()) {
      result += found->second;
    } else {
      result += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  return result;
}

std::string escape_markdown(std::string_view text) {
  return escaped(text, {{'\\', "\\\\"},
                        {'|', "\\|"},
                        {'*', "\\*"},
                        {'`', "\\`"},
                        {'[', "\\["},
                        {'_', "\\_"},
                        {'<', "&lt;"},
                        {'&', "&amp;"},
                        {'$', "\\$"}});
}

std::string csv_field(const Cell& cell) {
  if (cell.number) return fmt::format("{}", *cell.number);
  // A spreadsheet would run text that starts like a formula.
  const bool formula = cell.text.size() > 1 && cell.text.find_first_of("=+-@\t\r") == 0;
  std::string text = (formula ? "'" : "") + cell.text;
  if (text.find_first_of(",\"\r\n") == std::string::npos) return text;
  return '"' + replaced(text, "\"", "\"\"") + '"';
}

Table::Row header_of(const Table& table) { return {table.columns.begin(), table.columns.end()}; }

/// Joins what `show(cell, column)` makes of each cell.
template <class Show>
std::string joined(const Table::Row& row, std::string_view separator, Show show) {
  std::string line;
  for (std::size_t i = 0; i < row.size(); ++i) {
    line.append(i > 0 ? separator : "").append(show(row[i], i));
  }
  return line;
}

}  // namespace

bool Table::is_numeric(std::size_t column) const {
  return std::ranges::any_of(rows, [&](const Row& row) { return row[column].number.has_value(); });
}

void Table::drop_empty_columns() {
  for (auto column = std::ssize(columns) - 1; column >= 0; --column) {
    if (std::ranges::any_of(rows, [&](const Row& row) { return !row[column].text.empty(); })) {
      continue;
    }
    columns.erase(columns.begin() + column);
    for (Row& row : rows) row.erase(row.begin() + column);
  }
}

Cell number_cell(std::optional<double> value, std::string_view format) {
  if (!value) return {};
  if (!std::isfinite(*value)) return "not finite";
  return {fmt::format(fmt::runtime(fmt::format("{{:{}}}", format)), *value), *value};
}

std::string escape_markup(std::string_view text) {
  return escaped(text,
                 {{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}, {'\n', "&#10;"}});
}

std::string as_text(const Table& table) {
  std::vector<std::size_t> widths;
  std::vector<bool> numeric;
  Table::Row rule;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    widths.push_back(characters_in(table.columns[i]));
    for (const auto& row : table.rows) widths[i] = std::max(widths[i], characters_in(row[i].text));
    numeric.push_back(table.is_numeric(i));
    rule.emplace_back(std::string(widths[i], '-'));
  }
  const auto line = [&](const Table::Row& row) {
    std::string text = joined(row, "  ", [&](const Cell& cell, std::size_t i) {
      const std::string padding(widths[i] - characters_in(cell.text), ' ');
      return numeric[i] ? padding + escaped(cell.text, {}) : escaped(cell.text, {}) + padding;
    });
    return text.erase(text.find_last_not_of(' ') + 1) + "\n";
  };
  std::string text = escaped(table.title, {}) + "\n\n" + line(header_of(table)) + line(rule);
  for (const auto& row : table.rows) text += line(row);
  return text + (table.note.empty() ? "" : "\n" + escaped(table.note, {}) + "\n");
}

std::string as_markdown(const Table& table) {
  const auto line = [](const Table::Row& row) {
    return "| " +
           joined(row, " | ",
                  [](const Cell& cell, std::size_t) { return escape_markdown(cell.text); }) +
           " |\n";
  };
  const std::string rule = joined(header_of(table), "|", [&](const Cell&, std::size_t i) {
    return table.is_numeric(i) ? "--:" : "---";
  });
  std::string text =
      fmt::format("### {}\n\n{}|{}|\n", escape_markdown(table.title), line(header_of(table)), rule);
  for (const auto& row : table.rows) text += line(row);
  return text + (table.note.empty() ? "" : "\n" + escape_markdown(table.note) + "\n");
}

std::string as_csv(const Table& table) {
  const auto line = [](const Table::Row& row) {
    return joined(row, ",", [](const Cell& cell, std::size_t) { return csv_field(cell); }) + "\n";
  };
  std::string text = line(header_of(table));
  for (const auto& row : table.rows) text += line(row);
  return text;
}

std::string as_html(const Table& table) {
  std::vector<bool> numeric(table.columns.size());
  for (std::size_t i = 0; i < numeric.size(); ++i) numeric[i] = table.is_numeric(i);
  const auto line = [&](const Table::Row& row, std::string_view tag) {
    return "<tr>" +
           joined(row, "",
                  [&](const Cell& cell, std::size_t i) {
                    constexpr std::size_t kProse = 60;
                    const std::string_view kind = cell.text == "FAIL"         ? " class=\"fail\""
                                                  : cell.text.size() > kProse ? " class=\"prose\""
                                                                              : "";
                    return fmt::format("<{0}{1}>{2}</{0}>", tag,
                                       numeric[i] ? " class=\"number\"" : kind,
                                       escape_markup(cell.text));
                  }) +
           "</tr>\n";
  };
  std::string body;
  for (const auto& row : table.rows) body += line(row, "td");
  return fmt::format(
      "<h3>{}</h3>\n<div "
      "class=\"table\"><table>\n<thead>{}</thead>\n<tbody>\n{}</tbody></table></div>\n<p "
      "class=\"note\">{}</p>\n",
      escape_markup(table.title), line(header_of(table), "th"), body, escape_markup(table.note));
}

Json as_json(const Table& table) {
  Json rows = Json::array();
  for (const auto& row : table.rows) {
    Json cells = Json::array();
    for (const Cell& cell : row) {
      const Json text = cell.text.empty() ? Json() : Json(cell.text);
      cells.push(cell.number ? Json(*cell.number) : text);
    }
    rows.push(cells);
  }
  return Json::object({{"name", table.name},
                       {"title", table.title},
                       {"columns", Json::array_of(table.columns)},
                       {"rows", rows},
                       {"note", table.note}});
}

void write_table(const Table& table, const std::filesystem::path& folder) {
  write_file(folder / (table.name + ".md"), as_markdown(table));
  write_file(folder / (table.name + ".csv"), as_csv(table));
  write_file(folder / (table.name + ".tex"), as_latex(table));
}

}  // namespace mhdbench
