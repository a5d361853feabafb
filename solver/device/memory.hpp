#pragma once

#include <cstddef>
#include <memory>

#include "solver/device/place.hpp"

namespace mhdbench {

/// Owns doubles in one place. They start as zeros, and are aligned to a cache line.
class Memory {
 public:
  Memory() : Memory(Place::kHost, 0) {}
  /// Throws std::bad_alloc, or gpu::Error.
  Memory(Place place, std::size_t values);

  [[nodiscard]] double* data() const { return data_.get(); }
  [[nodiscard]] std::size_t size() const { return data_ ? size_ : 0; }

 private:
  struct Release {
    Place place;
    void operator()(double* memory) const;
  };

  std::unique_ptr<double, Release> data_;
  std::size_t size_;
};

/// Copies doubles from the host to `place`, or back.
void transfer(Place place, double* to, const double* from, std::size_t values);

struct MemoryNeed {
  double host_bytes = 0;
  double gpu_bytes = 0;
};

/// While a MemoryCount exists, each Memory that this thread constructs only adds its size to the
/// total. It allocates nothing, and its data() is null.
class MemoryCount {
 public:
  MemoryCount();
  ~MemoryCount();
  MemoryCount(const MemoryCount&) = delete;
  MemoryCount& operator=(const MemoryCount&) = delete;

  [[nodiscard]] MemoryNeed total() const { return total_; }

 private:
  mutable MemoryNeed total_;
};

}  // namespace mhdbench
