#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

/// All that the solver needs of the CUDA runtime. Every function but release() throws Error.
namespace mhdbench::gpu {

/// A request to the GPU has failed. It is thrown only on the rank that made the request.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Card {
  std::string name;
  double bytes = 0;
  int multiprocessors = 0;
};

/// Describes the GPU that this process uses, by default the first. The call allocates no memory on
/// the GPU.
const Card& card();

/// Makes this process use one of its machine's GPUs, which are assigned to the machine's ranks
/// round-robin.
void choose(int rank_on_node);

/// Returns memory on the GPU that is filled with zeros.
void* allocate(std::size_t bytes);
void release(void* memory) noexcept;

/// Copies between the host and the GPU, after all kernels so far have ended.
void transfer(void* to, const void* from, std::size_t bytes);

/// Throws if the last kernel could not be launched. If a kernel fails while it runs, a later call
/// reports that.
void check_launch();

inline constexpr std::size_t kMostReductionWords = 128;
/// Returns a buffer of kMostReductionWords zeros on the GPU. It is valid until the next call.
std::uint64_t* reduction_words();

}  // namespace mhdbench::gpu
