mhdbench_library(
  cases
  alfven_wave.cpp
  calibration.cpp
  configuration.cpp
  damped_alfven_wave.cpp
  decay.cpp
  linear_wave.cpp
  manufactured.cpp
  parameters.cpp
  registry.cpp
  series.cpp
  support/band_limited.cpp
  support/common.cpp
  support/exact_case.cpp
  support/flow_statistics.cpp
  support/quadrature.cpp
  support/scheme_parts.cpp
  turbulence.cpp
  vortex.cpp)
target_link_libraries(mhdbench_cases PUBLIC mhdbench::solver PRIVATE fmt::fmt)

if(MHDBENCH_TESTS)
  mhdbench_test_program(
    cases
    tests/cases_test.cpp)
endif()
