#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

/// All that the solver needs of the CUDA runtime. Every function but release() throws Error.
namespace mhdbench::gpu {

/// The GPU cannot do what was asked. Only the rank that asked knows of it.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Card {
  std::string name;
  double bytes = 0;
};

/// Describes the GPU that this process uses, by default the first. It takes no memory there.
const Card& card();

/// Makes this process use one of its machine's GPUs. The ranks of a machine take them in turn.
void choose(int rank_on_node);

/// The memory starts as zeros.
void* allocate(std::size_t bytes);
void release(void* memory) noexcept;

/// Copies between the host and the GPU, after all kernels so far have ended.
void transfer(void* to, const void* from, std::size_t bytes);

/// Call this after each launch. A kernel that fails while it runs shows at a later call.
void check_launch();

inline constexpr std::size_t kMostReductionWords = 128;
/// Returns kMostReductionWords zeros on the GPU, which the next call clears again.
std::uint64_t* reduction_words();

}  // namespace mhdbench::gpu
