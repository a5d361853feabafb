#include "harness/cli/command.hpp"

#include <iostream>

namespace mhdbench {

void Context::show(const std::vector<Table>& tables, Json document,
                   const std::string& closing) const {
  if (json) {
    Json list = Json::array();
    for (const Table& table : tables) list.push(as_json(table));
    std::cout << document.set("tables", list).dump();
    return;
  }
  for (const Table& table : tables) std::cout << as_text(table) << '\n';
  if (!closing.empty()) std::cout << closing << '\n';
}

}  // namespace mhdbench
