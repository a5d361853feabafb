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

  std::string name;  ///< For its files.
  std::string title;
  std::vector<std::string> columns;
  std::vector<Row> rows;
  std::string note;
  std::size_t keys = 1;  ///< How many of the first columns say which row it is.

  [[nodiscard]] bool is_numeric(std::size_t column) const;
  /// Drops the columns in which no cell says anything.
  void drop_empty_columns();
};

/// A number in a {fmt} format such as ".2e"; an empty cell if there is none.
Table::Cell number_cell(std::optional<double> value, std::string_view format);

std::string as_text(const Table& table);
std::string as_markdown(const Table& table);
std::string as_csv(const Table& table);
/// It needs no package, and comes in as many parts as it takes to fit the pages of an article.
std::string as_latex(const Table& table);
std::string as_html(const Table& table);
Json as_json(const Table& table);

/// Writes NAME.md, NAME.csv and NAME.tex.
void write_table(const Table& table, const std::filesystem::path& folder);

/// For HTML and XML, in text or in an attribute.
std::string escape_markup(std::string_view text);

}  // namespace mhdbench
