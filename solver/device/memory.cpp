#include "solver/device/memory.hpp"

#include <sys/mman.h>

#include <cstdlib>
#include <cstring>
#include <new>

#include "solver/device/gpu.hpp"
#include "solver/device/strands.hpp"

namespace mhdbench {
namespace {

MemoryNeed*& active_count() {
  // NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables): local to this function
  static thread_local MemoryNeed* count = nullptr;
  return count;
}

void* allocate_on_host(std::size_t bytes) {
  constexpr std::size_t kCacheLine = 64;
  constexpr std::size_t kHugePage = std::size_t{2} << 20;
  // Stencils along z touch many distant rows at once, more than the TLB holds in small pages.
  const bool huge = bytes >= kHugePage;
  const std::size_t alignment = huge ? kHugePage : kCacheLine;
  void* memory = std::aligned_alloc(alignment, (bytes + alignment - 1) / alignment * alignment);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (huge) madvise(memory, bytes, MADV_HUGEPAGE);
#endif
  return std::memset(memory, 0, bytes);
}

}  // namespace

Memory::Memory(Place place, std::size_t values) : data_(nullptr, Release{place}), size_(values) {
  if (MemoryNeed* count = active_count()) {
    (place == Place::kGpu ? count->gpu_bytes : count->host_bytes) +=
        static_cast<double>(values) * sizeof(double);
  } else if (const std::size_t bytes = values * sizeof(double); bytes > 0) {
    launch_waiting_jobs();  // They may use the memory that this is about to replace.
    data_.reset(static_cast<double*>(place == Place::kGpu ? gpu::allocate(bytes)
                                                          : allocate_on_host(bytes)));
  }
}

void Memory::Release::operator()(double* memory) const {
  place == Place::kGpu ? gpu::release(memory) : std::free(memory);
}

void transfer(Place place, double* to, const double* from, std::size_t values) {
  if (values == 0) return;
  launch_waiting_jobs();
  if (place == Place::kGpu) {
    gpu::transfer(to, from, values * sizeof(double));
  } else {
    std::memcpy(to, from, values * sizeof(double));
  }
}

MemoryCount::MemoryCount() { active_count() = &total_; }
MemoryCount::~MemoryCount() { active_count() = nullptr; }

}  // namespace mhdbench
