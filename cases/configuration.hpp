#pragma once

#include <algorithm>

#include "cases/case.hpp"

namespace mhdbench {

/// Everything that determines the result of a run.
struct Configuration {
  const CaseDefinition* definition = nullptr;
  const Scheme* scheme = nullptr;
  Index3 cells{};
  Parameters parameters;
  /// The settings that differ from the defaults. They are enough to repeat the run.
  std::vector<Setting> changes;

  [[nodiscard]] bool is_changed(std::string_view name) const {
    return std::ranges::count(changes, name, &Setting::name) > 0;
  }
  [[nodiscard]] std::unique_ptr<Case> make_case() const { return definition->make(*this); }
};

/// Completes `settings` with the defaults. If a name is set twice, the later value counts. Throws
/// InputError for a name that the case lacks or a value out of range.
Configuration configure(const CaseDefinition& definition, const Scheme& scheme, const Index3& cells,
                        const std::vector<Setting>& settings = {});

}  // namespace mhdbench
