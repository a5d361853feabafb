// Any case's state: its spectra, its profile along a line, and its map.

#include <fmt/format.h>

#include <cmath>
#include <map>

#include "harness/report/figures.hpp"

namespace mhdbench {
namespace {

/// Up to the Nyquist wavenumber, without the shells that are empty but for round-off.
std::optional<Curve> spectrum_of(const Overlay::Entry& entry, const std::string& field) {
  const auto spectra = entry.run->data("spectra");
  const std::size_t last = std::ranges::max(entry.run->id.cells) / 2;
  if (!spectra || !spectra->has(field) || last < 2 || spectra->rows() <= last) return std::nullopt;
  const auto shells = std::span((*spectra)[field]).subspan(1, last);
  const double empty = 1e-12 * std::ranges::max(shells);
  Curve curve{entry.label, {}, {}, Curve::Style::kLine, entry.colour};
  for (std::size_t k = 1; k <= last; ++k) {
    if (!(shells[k - 1] > empty)) continue;
    curve.x.push_back(static_cast<double>(k));
    curve.y.push_back(shells[k - 1]);
  }
  return curve.x.size() > 1 ? std::optional(curve) : std::nullopt;
}

std::string mapped_field(const Result& run) {
  const Json* named =
      (run.scored ? run.document["scored"] : run.document["config"]).find("slice_field");
  return named != nullptr ? named->text() : "kinetic_energy";
}

}  // namespace

std::vector<Figure> spectrum_figures(const Overlay& overlay) {
  std::vector<Figure> figures;
  for (const std::string field : {"velocity", "magnetic"}) {
    Panel plain{.x = {"wavenumber k, in waves across the box", true},
                .y = {field + " spectrum E(k)", true}};
    Index cells = 0;
    for (const Overlay::Entry& entry : overlay.entries) {
      const std::optional<Curve> curve = spectrum_of(entry, field);
      if (!curve) continue;
      plain.curves.push_back(*curve);
      cells = std::max(cells, std::ranges::max(entry.run->id.cells));
    }
    if (plain.curves.empty()) continue;
    for (Index k = 1; 2 * k <= cells; k *= 2) plain.x.ticks.push_back(static_cast<double>(k));

    Panel compensated = plain;
    compensated.y.label = "k^(5/3) E(k)";
    for (Curve& curve : compensated.curves) {
      for (std::size_t i = 0; i < curve.x.size(); ++i) curve.y[i] *= std::pow(curve.x[i], 5.0 / 3);
    }
    const Curve& last = plain.curves.back();
    const auto peak = std::ranges::max_element(last.y) - last.y.begin();
    const double above = 2 * last.y[peak];
    if (last.x[peak] < last.x.back())
      plain.curves.push_back({"slope −5/3",
                              {last.x[peak], last.x.back()},
                              {above, above * std::pow(last.x.back() / last.x[peak], -5.0 / 3)},
                              Curve::Style::kGuide});
    figures.push_back(
        {fmt::format("spectrum-{}-{}-{}", field, cells, overlay.name),
         overlay.title,
         fmt::format("Time-averaged {} spectrum up to the Nyquist wavenumber, and the same "
                     "compensated so that Kolmogorov's is flat.{}",
                     field, overlay.remark),
         {plain, compensated}});
  }
  return figures;
}

std::vector<Figure> profile_figures(const Overlay& overlay) {
  constexpr std::string_view kExact = "exact_";
  constexpr std::size_t kMostDots = 512;
  std::map<std::string, Panel> panels;
  std::vector<std::string> order;
  std::map<std::string, Series> finest;  // For each problem; its exact solution is drawn.
  for (const auto& [run, label, colour] : overlay.entries) {
    const auto profile = run->data("profile");
    if (!profile || profile->rows() == 0) continue;
    const auto& [axis, places] = profile->columns.front();
    const bool dots = overlay.entries.size() == 1 && places.size() <= kMostDots;
    for (const auto& [name, values] : std::span(profile->columns).subspan(1)) {
      if (name.starts_with(kExact)) continue;
      const auto [entry, is_new] = panels.try_emplace(name, Panel{{axis}, {in_words(name)}});
      if (is_new) order.push_back(name);
      entry->second.curves.push_back({label.empty() ? run->id.scheme : label, places, values,
                                      dots ? Curve::Style::kDots : Curve::Style::kLine, colour});
    }
    if (Series& best = finest[run->id.settings_text()]; profile->rows() > best.rows())
      best = *profile;
  }
  Figure figure{
      "profile-" + overlay.name, overlay.title,
      "The final state, from cell averages. Uniform variables are left out." + overlay.remark};
  for (const std::string& name : order) {
    Panel& panel = panels[name];
    if (!shows_change(panel, 1)) continue;
    for (const auto& [problem, profile] : finest) {
      if (!profile.has(std::string(kExact) + name)) continue;
      panel.curves.push_back({"exact", profile.columns.front().values,
                              profile[std::string(kExact) + name], Curve::Style::kExact});
    }
    figure.panels.push_back(panel);
  }
  return figure.panels.empty() ? std::vector<Figure>{} : std::vector{figure};
}

std::vector<Figure> map_figures(const Overlay& overlay) {
  std::vector<Figure> figures;
  std::map<std::string, std::vector<double>> ranges;
  for (const auto& [run, label, colour] : overlay.entries) {
    const auto slice = run->id.dimensions() > 1 ? run->data("slice") : std::nullopt;
    const std::string field = mapped_field(*run);
    if (!slice || slice->columns.size() < 3 || slice->rows() == 0 || !slice->has(field)) continue;
    const Series::Column& across = slice->columns[0];
    const Series::Column& up = slice->columns[1];
    const Image image{(*slice)[field],
                      in_words(field) + (field.ends_with("energy") ? " density" : "")};
    const auto [lowest, highest] = std::ranges::minmax(image.values);
    ranges[image.label].insert(ranges[image.label].end(), {lowest, highest});
    figures.push_back(
        {"slice-" + run->id.name(),
         overlay.title + (label.empty() ? "" : ", " + label),
         fmt::format("The final {}{}.{}{}", image.label,
                     run->id.dimensions() == 3 ? " in the middle plane" : "",
                     overlay.entries.size() > 1 ? " The maps of these runs share their scale." : "",
                     overlay.remark),
         {{{across.name}, {up.name}, {{.x = across.values, .y = up.values}}, image}}});
  }
  for (Figure& figure : figures) {
    if (auto& image = figure.panels.front().image) image->range = ranges[image->label];
  }
  return figures;
}

}  // namespace mhdbench
