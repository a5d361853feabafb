#pragma once

#include "solver/device/place.hpp"

/// Stencil loops must unroll completely, so that their coefficients become constants.
#define MHDBENCH_UNROLL _Pragma("GCC unroll 16")
/// Loops over a batch must not unroll, or their code outgrows the cache.
#define MHDBENCH_NO_UNROLL _Pragma("GCC unroll 1")
/// For a long loop over a local array, which a GPU keeps in registers only if the loop unrolls.
#define MHDBENCH_UNROLL_ON_GPU MHDBENCH_NO_UNROLL
/// For a loop of loads, several of which a GPU should start at once.
#define MHDBENCH_UNROLL_BY_FOUR_ON_GPU
#define MHDBENCH_INLINE_LAMBDA __attribute__((always_inline))
/// The parameters of a kernel's body.
#define MHDBENCH_KERNEL(...) (__VA_ARGS__) MHDBENCH_INLINE_LAMBDA

/// Defines the kernel `name` as a call to its version for the place of its loop, and on the host
/// for the chosen instruction set.
#define MHDBENCH_EXPORT_KERNEL(Result, name, Arguments)                               \
  namespace mhdbench::kernels {                                                       \
  namespace on_gpu {                                                                  \
  Result name(const Arguments&);                                                      \
  }                                                                                   \
  namespace on_stand_in {                                                             \
  Result name(const Arguments&);                                                      \
  }                                                                                   \
  HWY_EXPORT(name);                                                                   \
  Result name(const Arguments& arguments) {                                           \
    if constexpr (MHDBENCH_CUDA) {                                                    \
      if (arguments.loop.place == Place::kGpu) return on_gpu::name(arguments);        \
    }                                                                                 \
    if (arguments.loop.place == Place::kStandIn) return on_stand_in::name(arguments); \
    return HWY_DYNAMIC_DISPATCH(name)(arguments);                                     \
  }                                                                                   \
  }

/// The same for a kernel that the host does without.
#define MHDBENCH_EXPORT_ONE_LANE_KERNEL(name, Arguments)                       \
  namespace mhdbench::kernels {                                                \
  namespace on_gpu {                                                           \
  void name(const Arguments&);                                                 \
  }                                                                            \
  namespace on_stand_in {                                                      \
  void name(const Arguments&);                                                 \
  }                                                                            \
  void name(const Arguments& arguments) {                                      \
    if constexpr (MHDBENCH_CUDA) {                                             \
      if (arguments.loop.place == Place::kGpu) return on_gpu::name(arguments); \
    }                                                                          \
    on_stand_in::name(arguments);                                              \
  }                                                                            \
  }
