#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace mhdbench {

/// The instruction sets that this build has kernels for and this processor runs, the best first:
/// some of "avx512", "avx2" and "neon", then "portable". Last comes "scalar", if the processor has
/// fused multiply-adds.
std::vector<std::string> vector_targets();

/// The instruction set that the kernels use now.
std::string vector_target();

/// Makes the kernels use one of vector_targets(). Throws InputError for any other name.
void use_vector_target(std::string_view name);

/// Whether the target is "scalar". Runs on the CPU then take their steps on the GPU's stand-in, and
/// compute their diagnostics with the best of the other targets.
bool uses_stand_in();

}  // namespace mhdbench
