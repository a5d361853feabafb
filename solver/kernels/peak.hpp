#pragma once

#include <cstdint>

namespace mhdbench::kernels {

struct Peak {
  std::int64_t rounds;
  double* sink;  ///< Receives a result, so that the work cannot be dropped.
};

/// Runs independent fused multiply-adds in the registers of the host, and returns the number of
/// flops.
double multiply_add(const Peak& arguments);

}  // namespace mhdbench::kernels
