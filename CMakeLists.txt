cmake_minimum_required(VERSION 3.25)
project(
  mhdbench
  VERSION 0.3.0
  DESCRIPTION "Verification suite and benchmark for high-order magnetohydrodynamics"
  LANGUAGES NONE)

if(NOT CMAKE_SYSTEM_NAME STREQUAL "Linux")
  message(
    FATAL_ERROR
      "mhdbench needs Linux, and this build is for ${CMAKE_SYSTEM_NAME}. Build it in a Linux "
      "container or virtual machine, or under WSL on Windows. For example, in the source folder:\n"
      "  docker run --rm -it -v \"$PWD\":/mhdbench -w /mhdbench debian:12 bash -c 'ci/build && bash'\n"
      "See docs/installing.md.")
endif()
enable_language(C CXX)

option(MHDBENCH_TESTS "Build the tests and microbenchmarks" ${PROJECT_IS_TOP_LEVEL})
# A compiler that we have not tried may warn of anything, and that must not stop a user's build.
set(tried OFF)
if(PROJECT_IS_TOP_LEVEL AND "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}" MATCHES "^(GNU 12\\.2|Clang 19)\\.")
  set(tried ON)
endif()
option(MHDBENCH_WERROR "Treat compiler warnings as errors" ${tried})
option(MHDBENCH_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(MHDBENCH_CUDA "Build the kernels for NVIDIA GPUs too, with nvcc" OFF)
option(MHDBENCH_FUZZ "Build the fuzzer of the parsers, with Clang" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

if(MHDBENCH_CUDA)
  # Machine code for the H100 and H200, and portable code that the driver compiles for the others.
  if(NOT DEFINED CMAKE_CUDA_ARCHITECTURES AND NOT DEFINED ENV{CUDAARCHS})
    set(CMAKE_CUDA_ARCHITECTURES 90-real 80-virtual)
  endif()
  enable_language(CUDA)
  find_package(CUDAToolkit 12.1 REQUIRED) # The jobs of a launch may take more than 4 KiB of arguments.
endif()

include(GNUInstallDirs)
include(cmake/Dependencies.cmake)
include(cmake/Targets.cmake)

if(MHDBENCH_TESTS)
  enable_testing()
  add_subdirectory(testing)
endif()
add_subdirectory(solver)
add_subdirectory(cases)
add_subdirectory(harness)
# One source of the harness calls HDF5 itself.
set_source_files_properties(
  harness/foreign/dataset_names.cpp TARGET_DIRECTORY mhdbench_harness
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
             INCLUDE_DIRECTORIES "$<TARGET_PROPERTY:HDF5::HDF5,INTERFACE_INCLUDE_DIRECTORIES>")
include(cmake/Install.cmake)

if(NOT PROJECT_IS_TOP_LEVEL)
  # As find_package(mhdbench) sets it.
  set(mhdbench_REFERENCE_DIR ${PROJECT_BINARY_DIR}/share/mhdbench/reference CACHE INTERNAL "")
endif()
