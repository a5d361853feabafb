#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace mhdbench {

/// The names in a group of an HDF5 file, in alphabetical order; none if there is no such group.
std::vector<std::string> names_in_group(const std::filesystem::path& path,
                                        const std::string& group);

}  // namespace mhdbench
