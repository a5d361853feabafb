#pragma once

#include "harness/output/table.hpp"
#include "harness/report/figure.hpp"

namespace mhdbench {

/// One HTML page that needs no other file. Whatever is added is escaped.
class Page {
 public:
  explicit Page(std::string title) : title_(std::move(title)) {}

  void section(const std::string& heading);
  void paragraph(const std::string& text);
  void verdict(const std::string& text, bool passed);
  void failure(const std::string& text);
  /// What is `folded` opens on a click.
  void table(const Table& table, bool folded = false);
  void figure(const Figure& figure, std::string_view svg, bool folded = false);

  [[nodiscard]] std::string html() const;

 private:
  void add(const std::string& html, const std::string& summary, bool folded);

  std::string title_;
  std::string contents_;
  std::string body_;
  int sections_ = 0;
};

}  // namespace mhdbench
