cmake_minimum_required(VERSION 3.20)
project(cpp_example LANGUAGES C CXX)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE RelWithDebInfo)
endif()

find_package(HDF5 REQUIRED COMPONENTS C)
find_package(nlohmann_json 3.11 REQUIRED)

add_executable(solve boundaries.cpp conduction.cpp dissipation.cpp fluxes.cpp gravity.cpp induction.cpp
                     isothermal.cpp job.cpp main.cpp riemann.cpp scalars.cpp snapshot.cpp update.cpp)
target_compile_features(solve PRIVATE cxx_std_20)
# Fused multiply-adds would break the mirror symmetry of the fluxes.
target_compile_options(solve PRIVATE -ffp-contract=off)
target_link_libraries(solve PRIVATE HDF5::HDF5 nlohmann_json::nlohmann_json)

# The code is serial, but the header of a parallel HDF5 includes that of MPI.
if(HDF5_IS_PARALLEL)
  find_package(MPI REQUIRED COMPONENTS C)
  target_link_libraries(solve PRIVATE MPI::MPI_C)
  target_compile_definitions(solve PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
endif()
