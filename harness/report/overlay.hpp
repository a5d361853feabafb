#pragma once

#include "harness/report/study.hpp"

namespace mhdbench {

/// Runs that are drawn together.
struct Overlay {
  struct Entry {
    const Result* run;
    std::string label;  ///< What sets it apart from the others.
    std::size_t colour;
  };

  std::string name;    ///< Safe for a file.
  std::string title;   ///< What the runs share.
  std::string remark;  ///< For a caption, if runs were left out.
  std::vector<Entry> entries;
};

/// Runs share a figure across schemes, grids and the numbers among their settings, while the
/// colours last. Beyond that, each set of settings has its own, and then only the finest grids are
/// drawn.
std::vector<Overlay> overlays_of(const CaseGroup& group);

}  // namespace mhdbench
