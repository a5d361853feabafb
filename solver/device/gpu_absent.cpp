// The GPU of a build without CUDA, which refuses every request.

#include "solver/device/gpu.hpp"

namespace mhdbench::gpu {
namespace {

[[noreturn]] void refuse() {
  throw Error(
      "this build of mhdbench has no code for a GPU. Build it with 'cmake --preset cuda', or use "
      "--device cpu");
}

}  // namespace

const Card& card() { refuse(); }
void choose(int /*rank_on_node*/) { refuse(); }
void* allocate(std::size_t /*bytes*/) { refuse(); }
void release(void* /*memory*/) noexcept {}
void transfer(void* /*to*/, const void* /*from*/, std::size_t /*bytes*/) { refuse(); }
void check_launch() { refuse(); }
std::uint64_t* reduction_words() { refuse(); }

}  // namespace mhdbench::gpu
