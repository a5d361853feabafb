#pragma once

#include "harness/report/figure.hpp"

/// gnuplot's commands for the parts of a figure.
namespace mhdbench {

/// A string in which nothing is expanded, so that text cannot become a command.
std::string gnuplot_literal(const std::string& text);

/// What follows "with".
std::string gnuplot_style(const Curve& curve);

/// Whether the panel shows any point of the curve.
bool is_drawn(const Curve& curve, const Panel& panel);

/// The axes and the plot, without a legend.
std::string panel_script(Panel panel);

}  // namespace mhdbench
