add_library(mhdbench_testing STATIC main.cpp)
mhdbench_configure(mhdbench_testing)
target_compile_options(mhdbench_testing PRIVATE -O0) # It is doctest itself, which is slow to optimise.
target_link_libraries(mhdbench_testing PUBLIC mhdbench::solver doctest::doctest rapidcheck fmt::fmt)
target_compile_definitions(mhdbench_testing PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 22)
  target_compile_options(mhdbench_testing PUBLIC -Wno-c2y-extensions) # doctest uses __COUNTER__.
endif()

add_library(mhdbench_faulty_system MODULE faulty_system.cpp)
mhdbench_configure(mhdbench_faulty_system)
target_link_libraries(mhdbench_faulty_system PRIVATE ${CMAKE_DL_LIBS})

# Ranks of tests stay on this machine, whoever runs them and however few cores it has.
set(MHDBENCH_TEST_ENVIRONMENT
    OMPI_ALLOW_RUN_AS_ROOT=1
    OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
    OMPI_MCA_pml=ob1
    OMPI_MCA_btl=self,vader
    OMPI_MCA_btl_vader_single_copy_mechanism=none
    OMPI_MCA_oob_tcp_if_include=lo
    OMPI_MCA_plm=isolated
    OMPI_MCA_ess_singleton_isolated=1
    OMPI_MCA_rmaps_base_oversubscribe=1
    OMPI_MCA_hwloc_base_binding_policy=none
    OMPI_MCA_mpi_yield_when_idle=1
    PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
    PRTE_MCA_hwloc_default_binding_policy=none
    HYDRA_LAUNCHER=fork
    HYDRA_RMK=user
    HYDRA_IFACE=lo
    UCX_TLS=self,sm
    # Open MPI keeps allocations until the process ends.
    ASAN_OPTIONS=detect_leaks=0
    PYTHONDONTWRITEBYTECODE=1
    CACHE INTERNAL "")

# mhdbench_test(NAME [LABELS ...] [PROCESSORS N] COMMAND ...)
function(mhdbench_test name)
  cmake_parse_arguments(PARSE_ARGV 1 test "" PROCESSORS "LABELS;COMMAND")
  if(NOT test_PROCESSORS)
    set(test_PROCESSORS 1)
  endif()
  # Open MPI jobs that share a session folder can remove it under each other.
  set(sessions ${PROJECT_BINARY_DIR}/mpi-sessions/${name})
  file(MAKE_DIRECTORY ${sessions})
  set(environment ${MHDBENCH_TEST_ENVIRONMENT} OMPI_MCA_orte_tmpdir_base=${sessions}
                  PRTE_MCA_prte_tmpdir_base=${sessions})
  add_test(NAME ${name} COMMAND ${test_COMMAND})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" LABELS "${test_LABELS}"
                                          PROCESSORS ${test_PROCESSORS})
endfunction()

# The doctest program of one part. Its test suites "ranks", "traced" and "long" run apart.
function(mhdbench_test_program part)
  mhdbench_program(${part}_tests ${ARGN})
  target_link_libraries(${part}_tests PRIVATE mhdbench::${part} mhdbench_testing)
  mhdbench_optimise_lightly(${part}_tests)
  mhdbench_test(${part} LABELS unit COMMAND ${part}_tests --test-suite-exclude=ranks,traced,long)
endfunction()
