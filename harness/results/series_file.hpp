#pragma once

#include <filesystem>

#include "cases/series.hpp"
#include "harness/input/json.hpp"

namespace mhdbench {

Json series_json(const Series& series);
Series read_series(const Json& json);
/// Writes NAME.json and NAME.csv.
void write_series(const Series& series, const std::filesystem::path& folder, std::string_view name);

}  // namespace mhdbench
