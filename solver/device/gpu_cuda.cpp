#include <cuda_runtime_api.h>
#include <fmt/format.h>

#include "solver/device/gpu.hpp"

namespace mhdbench::gpu {
namespace {

std::string advice_for(cudaError_t status) {
  switch (status) {
    case cudaErrorInsufficientDriver:
    case cudaErrorStubLibrary:
      return fmt::format(
          "NVIDIA's driver is missing, or older than CUDA {}. Install it, or use --device cpu",
          CUDART_VERSION / 1000);
    case cudaErrorNoDevice:
      return "Check nvidia-smi and CUDA_VISIBLE_DEVICES, or use --device cpu";
    case cudaErrorMemoryAllocation:
      return "Choose a smaller grid or fewer jobs, or spread the ranks over more GPUs";
    case cudaErrorNoKernelImageForDevice:
      return "Build again with this GPU's architecture in CMAKE_CUDA_ARCHITECTURES";
    default:
      return "A run can go on from its last checkpoint, with --device gpu or cpu";
  }
}

void check(cudaError_t status, std::string_view what) {
  if (status == cudaSuccess) return;
  cudaGetLastError();  // Clears the error, so that the next check does not report it again.
  throw Error(fmt::format("{}: {}. {}", what, cudaGetErrorString(status), advice_for(status)));
}

constexpr std::string_view kUnusable = "no GPU can be used";

}  // namespace

/// A forked process cannot use CUDA once its parent has used it, so the description is cached.
const Card& card() {
  static const Card described = [] {
    int index = 0;
    check(cudaGetDevice(&index), kUnusable);
    cudaDeviceProp properties{};
    check(cudaGetDeviceProperties(&properties, index), kUnusable);
    return Card{properties.name, static_cast<double>(properties.totalGlobalMem),
                properties.multiProcessorCount};
  }();
  return described;
}

void choose(int rank_on_node) {
  int count = 0;
  check(cudaGetDeviceCount(&count), kUnusable);
  check(count > 0 ? cudaSetDevice(rank_on_node % count) : cudaErrorNoDevice, kUnusable);
}

void* allocate(std::size_t bytes) {
  void* memory = nullptr;
  check(cudaMalloc(&memory, bytes), "the GPU cannot hold the run");
  check(cudaMemset(memory, 0, bytes), "the GPU has failed");
  return memory;
}

void release(void* memory) noexcept { cudaFree(memory); }

void transfer(void* to, const void* from, std::size_t bytes) {
  check(cudaMemcpy(to, from, bytes, cudaMemcpyDefault), "the GPU has failed");
}

void check_launch() { check(cudaGetLastError(), "the GPU cannot start a kernel"); }

/// The buffers are used in turn, so that one launch clears them all.
std::uint64_t* reduction_words() {
  constexpr std::size_t kBuffers = 64;
  constexpr std::size_t kBytes = kBuffers * kMostReductionWords * sizeof(std::uint64_t);
  static auto* const words = static_cast<std::uint64_t*>(allocate(kBytes));
  static std::size_t calls = 0;
  const std::size_t turn = calls++ % kBuffers;
  if (turn == 0) check(cudaMemsetAsync(words, 0, kBytes), "the GPU has failed");
  return words + turn * kMostReductionWords;
}

}  // namespace mhdbench::gpu
