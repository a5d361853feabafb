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

/// Runs that differ in scheme, grid or numerical settings share a figure, as long as there are
/// enough colours. With more runs, each set of settings gets a figure of its own. If that is still
/// too full, each scheme is drawn only on its finest grid.
std::vector<Overlay> overlays_of(const CaseGroup& group);

}  // namespace mhdbench
