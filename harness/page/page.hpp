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
  /// The sentences of a diagnosis.
  void points(const std::vector<std::string>& sentences);
  /// With a `summary`, it opens on a click. Advice has another colour.
  void failure(const std::string& text, bool is_advice, const std::string& summary = {});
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
