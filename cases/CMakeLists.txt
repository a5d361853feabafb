mhdbench_library(
  cases
  configuration.cpp
  parameters.cpp
  registry.cpp
  support/common.cpp
  support/exact_case.cpp
  support/quadrature.cpp
  vortex.cpp)
target_link_libraries(mhdbench_cases PUBLIC mhdbench::solver PRIVATE fmt::fmt)
target_include_directories(mhdbench_cases SYSTEM PRIVATE ${RANDOM123_INCLUDE_DIR})
