#pragma once

#include <span>
#include <string_view>

namespace mhdbench {

struct ShippedCase {
  std::string_view name;
  std::string_view text;
};

/// The case files in cases/files, which the build puts into the program.
std::span<const ShippedCase> shipped_case_files();

/// Registers the shipped case files as built-in cases. Further calls do nothing.
void register_shipped_cases();

}  // namespace mhdbench
