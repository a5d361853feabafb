#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "harness/input/json.hpp"

namespace mhdbench {

/// Rows of text, some of which stand for numbers. Every format escapes the text.
struct Table {
  struct Cell {
    std::string text;
    std::optional<double> number;  ///< What CSV and JSON give, at full precision.

    Cell() = default;
    // NOLINTBEGIN(google-explicit-constructor): rows are written as lists of text
    Cell(std::string words) : text(std::move(words)) {}
    Cell(const char* words) : text(words) {}
    // NOLINTEND(google-explicit-constructor)
    Cell(std::string words, double value) : text(std::move(words)), number(value) {}
  };
  using Row = std::vector<Cell>;

  std::string name;  ///< The stem of its file names.
  std::string title;
  std::vector<std::string> columns;
  std::vector<Row> rows;
  std::string note;
  std::size_t keys = 1;  ///< The number of leading columns that identify a row.

  [[nodiscard]] bool is_numeric(std::size_t column) const;
  /// Drops the columns whose cells are all empty.
  void drop_empty_columns();
};

/// A number in a {fmt} format such as ".2e"; an empty cell if there is none.
Table::Cell number_cell(std::optional<double> value, std::string_view format);

std::string as_text(const Table& table);
std::string as_markdown(const Table& table);
std::string as_csv(const Table& table);
/// The LaTeX needs no package. A large table is split into parts that fit an article's pages.
std::string as_latex(const Table& table);
std::string as_html(const Table& table);
Json as_json(const Table& table);

/// Writes NAME.md, NAME.csv and NAME.tex.
void write_table(const Table& table, const std::filesystem::path& folder);

/// Escapes text for HTML and XML, in an element or in an attribute.
std::string escape_markup(std::string_view text);

}  // namespace mhdbench
