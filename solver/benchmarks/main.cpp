#include <benchmark/benchmark.h>

#include "solver/kernels/target.hpp"
#include "solver/parallel/communicator.hpp"

namespace mhdbench {
void add_step_benchmarks();
namespace kernels {
void add_kernel_benchmarks();
}
}  // namespace mhdbench

int main(int argc, char** argv) {
  const mhdbench::MpiSession session;
  benchmark::Initialize(&argc, argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  benchmark::AddCustomContext("vector_target", mhdbench::vector_target());
  mhdbench::kernels::add_kernel_benchmarks();
  mhdbench::add_step_benchmarks();
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 2;
}
