#pragma once

// The kernels are compiled for one lane twice: by nvcc for the GPU, and by the host's compiler for
// its stand-in. Either build takes the place of a Highway target, so it defines the same macros.

#ifdef __CUDACC__

#define HWY_NAMESPACE on_gpu
#define HWY_INLINE __device__ __forceinline__
#define HWY_NOINLINE __device__ __noinline__
#define HWY_BEFORE_NAMESPACE() static_assert(true)
#define HWY_AFTER_NAMESPACE() static_assert(true)
#define MHDBENCH_UNROLL _Pragma("unroll")
#define MHDBENCH_NO_UNROLL _Pragma("unroll 1")
#define MHDBENCH_UNROLL_ON_GPU MHDBENCH_UNROLL
#define MHDBENCH_UNROLL_BY_FOUR_ON_GPU _Pragma("unroll 4")
#define MHDBENCH_INLINE_LAMBDA
#define MHDBENCH_KERNEL(...) __device__(__VA_ARGS__)

#else

#include <hwy/base.h>

#define HWY_NAMESPACE on_stand_in
#ifdef __x86_64__
#define HWY_BEFORE_NAMESPACE() HWY_PUSH_ATTRIBUTES("fma") static_assert(true)
#define HWY_AFTER_NAMESPACE() HWY_POP_ATTRIBUTES static_assert(true)
#else
#define HWY_BEFORE_NAMESPACE() static_assert(true)
#define HWY_AFTER_NAMESPACE() static_assert(true)
#endif
#define MHDBENCH_UNROLL _Pragma("GCC unroll 16")
#define MHDBENCH_NO_UNROLL _Pragma("GCC unroll 1")
#define MHDBENCH_UNROLL_ON_GPU MHDBENCH_NO_UNROLL
#define MHDBENCH_UNROLL_BY_FOUR_ON_GPU
#define MHDBENCH_INLINE_LAMBDA __attribute__((always_inline))
#define MHDBENCH_KERNEL(...) (__VA_ARGS__) MHDBENCH_INLINE_LAMBDA

#endif

// The build for the vector targets exports the kernels.
#define HWY_ONCE 0
