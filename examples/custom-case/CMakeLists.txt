cmake_minimum_required(VERSION 3.25)
project(my_mhdbench LANGUAGES C CXX)

# Uses an installed mhdbench. With -DMHDBENCH_GIT=URL, fetches and builds one instead.
if(MHDBENCH_GIT)
  include(FetchContent)
  FetchContent_Declare(mhdbench GIT_REPOSITORY ${MHDBENCH_GIT} GIT_TAG main)
  FetchContent_MakeAvailable(mhdbench)
else()
  find_package(mhdbench 0.1 REQUIRED)
endif()

add_executable(my-mhdbench density_wave.cpp)
target_link_libraries(my-mhdbench PRIVATE mhdbench::harness)
target_compile_definitions(my-mhdbench PRIVATE "REFERENCE_DIR=\"${mhdbench_REFERENCE_DIR}\"")
