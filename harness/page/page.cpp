#include "harness/page/page.hpp"

#include <fmt/format.h>

namespace mhdbench {
namespace {

constexpr std::string_view kStyle = R"(
body { font: 15px/1.5 system-ui, sans-serif; color: #1c1c1c; background: #fff; max-width: 76rem; margin: 2rem auto; padding: 0 1rem; }
h2 { border-bottom: 1px solid #ccc; margin-top: 2.5rem; }
h3 { font-size: 1rem; margin: 1.5rem 0 .4rem; }
nav a { margin-right: 1rem; white-space: nowrap; }
.table { overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; font-size: 14px; }
th, td { padding: .15rem .6rem; text-align: left; white-space: nowrap; }
thead { border-top: 2px solid #333; border-bottom: 1px solid #333; }
tbody { border-bottom: 2px solid #333; }
tbody tr:nth-child(even) { background: #f5f5f5; }
.number { text-align: right; }
.prose { white-space: normal; min-width: 20rem; overflow-wrap: anywhere; }
td { vertical-align: top; }
.note, figcaption { color: #555; font-size: 13px; }
.verdict { padding: .7rem 1rem; font-weight: 600; border-radius: 4px; }
.pass { background: #dff3e4; color: #14532d; }
.fail { background: #fde3e0; color: #8a1c12; }
.advice { background: #fdf3d7; color: #6b4e00; }
.diagnosis { font-size: 17px; overflow-wrap: anywhere; }
.diagnosis li:first-child { font-weight: 600; }
pre { padding: .7rem 1rem; white-space: pre-wrap; overflow-wrap: anywhere; }
summary { cursor: pointer; margin: .4rem 0; }
figure { display: inline-block; vertical-align: top; width: 36rem; max-width: 100%; margin: .5rem 1rem .5rem 0; }
figure.columns-2 { width: 49rem; }
figure.columns-3 { width: 74rem; }
img { width: 100%; }
)";

/// An SVG in an image element can neither run scripts nor clash with another's identifiers.
std::string data_url(std::string_view svg) {
  std::string url = "data:image/svg+xml,";
  for (const char byte : svg) {
    const auto code = static_cast<unsigned char>(byte);
    const bool plain = code >= ' ' && code < 0x7f &&
                       std::string_view("\"%#<>&").find(byte) == std::string_view::npos;
    url += plain ? std::string(1, byte) : fmt::format("%{:02X}", code);
  }
  return url;
}

}  // namespace

void Page::section(const std::string& heading) {
  ++sections_;
  contents_ += fmt::format("<a href=\"#section-{}\">{}</a>\n", sections_, escape_markup(heading));
  body_ += fmt::format("<h2 id=\"section-{}\">{}</h2>\n", sections_, escape_markup(heading));
}

void Page::paragraph(const std::string& text) {
  body_ += fmt::format("<p>{}</p>\n", escape_markup(text));
}

void Page::verdict(const std::string& text, bool passed) {
  body_ += fmt::format("<p class=\"verdict {}\">{}</p>\n", passed ? "pass" : "fail",
                       escape_markup(text));
}

void Page::points(const std::vector<std::string>& sentences) {
  if (sentences.empty()) return;
  body_ += "<ul class=\"diagnosis\">\n";
  for (const std::string& text : sentences)
    body_ += fmt::format("<li>{}</li>\n", escape_markup(text));
  body_ += "</ul>\n";
}

void Page::failure(const std::string& text, bool is_advice, const std::string& summary) {
  add(fmt::format("<pre class=\"{}\">{}</pre>\n", is_advice ? "advice" : "fail",
                  escape_markup(text)),
      summary, !summary.empty());
}

void Page::add(const std::string& html, const std::string& summary, bool folded) {
  body_ += folded ? fmt::format("<details><summary>{}</summary>\n{}</details>\n",
                                escape_markup(summary), html)
                  : html;
}

void Page::table(const Table& table, bool folded) {
  add(as_html(table), fmt::format("{} [{}]", table.title, table.rows.size()), folded);
}

void Page::figure(const Figure& figure, std::string_view svg, bool folded) {
  add(fmt::format("<figure class=\"columns-{3}\"><img alt=\"{0}: {1}\" "
                  "src=\"{2}\"><figcaption>{1}</figcaption></figure>\n",
                  escape_markup(figure.title), escape_markup(figure.caption), data_url(svg),
                  figure.columns()),
      figure.caption.substr(0, figure.caption.find('.')) + ": " + figure.title, folded);
}

std::string Page::html() const {
  return fmt::format(
      "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
      "<meta name=\"viewport\" content=\"width=device-width, "
      "initial-scale=1\">\n<title>{0}</title>\n<style>{1}</style>\n</head>\n"
      "<body>\n<h1>{0}</h1>\n<nav>\n{2}</nav>\n{3}</body>\n</html>\n",
      escape_markup(title_), kStyle, contents_, body_);
}

}  // namespace mhdbench
