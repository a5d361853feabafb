#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// The instruction sets that this build has kernels for and this processor runs, the best first:
/// some of "avx512", "avx2" and "neon", then "portable".
std::vector<std::string> vector_targets();

/// The instruction set that the kernels use now.
std::string vector_target();

/// Makes the kernels use one of vector_targets(). Throws InputError for any other name.
void use_vector_target(std::string_view name);

}  // namespace mhdbench
