add_library(mhdbench_gpu_runtime OBJECT gpu_cuda.cpp)
mhdbench_configure(mhdbench_gpu_runtime)
target_link_libraries(mhdbench_gpu_runtime PRIVATE CUDA::cudart_static fmt::fmt)

# The kernels for the GPU. A source's language belongs to a folder, so they need one of their own.
list(TRANSFORM kernels PREPEND ${PROJECT_SOURCE_DIR}/solver/)
if(MHDBENCH_CUDA_ONE_UNIT)
  # This takes less than half of the processor's time, but cannot use several cores.
  list(JOIN kernels "\"\n#include \"" includes)
  set(kernels ${CMAKE_CURRENT_BINARY_DIR}/kernels.cpp)
  file(CONFIGURE OUTPUT ${kernels} CONTENT "#include \"${includes}\"\n")
endif()
set_source_files_properties(${kernels} PROPERTIES LANGUAGE CUDA)
add_library(mhdbench_gpu_kernels OBJECT ${kernels})
target_include_directories(mhdbench_gpu_kernels PRIVATE ${PROJECT_SOURCE_DIR})
target_compile_definitions(mhdbench_gpu_kernels PRIVATE MHDBENCH_ONE_LANE)
# Neither compiler may fuse operations on its own, or the bits would differ from the CPU's.
target_compile_options(
  mhdbench_gpu_kernels
  PRIVATE -std=c++20 -fmad=false -Xcompiler=-ffp-contract=off --extended-lambda --expt-relaxed-constexpr
          -diag-suppress=554 # It overlooks the constraint on the conversion of a view.
          $<$<BOOL:${MHDBENCH_WERROR}>:--Werror=all-warnings>)
