#include "harness/case_file/shipped_cases.hpp"

#include <mutex>

#include "harness/case_file/formula_case.hpp"

namespace mhdbench {

void register_shipped_cases() {
  static std::once_flag once;
  std::call_once(once, [] {
    // Reading them takes a tenth of a short run.
    register_built_in_cases_later(shipped_case_files().size(), [] {
      for (const auto& [name, text] : shipped_case_files()) {
        Json content = Json::parse(std::string(text), std::string(name));
        register_built_in_case(formula_case(content.set("name", std::string(name))));
      }
    });
  });
}

}  // namespace mhdbench
