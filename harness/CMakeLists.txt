mhdbench_library(
  harness
  case_file/catalogue.cpp
  case_file/extremes.cpp
  case_file/formula_case.cpp
  case_file/formula_flow.cpp
  case_file/formula_terms.cpp
  case_file/formula_text.cpp
  case_file/formulas.cpp
  case_file/growth.cpp
  case_file/mode_amplitude.cpp
  case_file/own_measures.cpp
  case_file/request.cpp
  case_file/shipped_cases.cpp
  case_file/snapshot_case.cpp
  case_file/snapshot_description.cpp
  case_file/solenoidal.cpp
  case_file/stored_start.cpp
  case_file/traced_flow.cpp
  cli/arguments.cpp
  cli/command.cpp
  command_line.cpp
  commands/accept.cpp
  commands/budget.cpp
  commands/compare.cpp
  commands/converge.cpp
  commands/cost.cpp
  commands/export.cpp
  commands/list.cpp
  commands/plan.cpp
  commands/report.cpp
  commands/request.cpp
  commands/resume.cpp
  commands/run.cpp
  commands/score.cpp
  commands/selection.cpp
  commands/shared_options.cpp
  commands/single_run.cpp
  commands/speed_gate.cpp
  commands/verify.cpp
  config/settings.cpp
  external/adapter.cpp
  external/athena_family.cpp
  external/code_file.cpp
  external/code_runner.cpp
  external/given_file.cpp
  external/input_deck.cpp
  external/job_file.cpp
  external/linked_libraries.cpp
  external/named_files.cpp
  external/needs.cpp
  external/own_metrics.cpp
  external/plain_adapter.cpp
  foreign/athdf.cpp
  foreign/curl.cpp
  foreign/dataset_names.cpp
  foreign/disagreements.cpp
  foreign/foreign_state.cpp
  foreign/snapshot_layout.cpp
  input/json.cpp
  input/json_codec.cpp
  input/json_dialect.cpp
  input/numbers.cpp
  input/text.cpp
  input/text_file.cpp
  measures/error_map.cpp
  measures/final_views.cpp
  output/latex.cpp
  output/messages.cpp
  output/quoting.cpp
  output/table.cpp
  page/page.cpp
  page/report.cpp
  paper/claims.cpp
  paper/claims_table.cpp
  paper/decay_figures.cpp
  paper/energy_sink_figures.cpp
  paper/evidence.cpp
  paper/exhibits.cpp
  paper/not_run_table.cpp
  report/accuracy_figures.cpp
  report/accuracy_tables.cpp
  report/cost_tables.cpp
  report/error_figure.cpp
  report/figure.cpp
  report/hardware.cpp
  report/history_figures.cpp
  report/overlay.cpp
  report/panel_script.cpp
  report/race.cpp
  report/ranking.cpp
  report/run_tables.cpp
  report/scoreboard.cpp
  report/state_figures.cpp
  report/study.cpp
  report/time_to_accuracy_table.cpp
  report/verdicts.cpp
  report/wave_tables.cpp
  results/convergence.cpp
  results/final_averages.cpp
  results/identity.cpp
  results/largest_error.cpp
  results/paired_times.cpp
  results/provenance.cpp
  results/record.cpp
  results/result.cpp
  results/run_folder.cpp
  results/run_lock.cpp
  results/self_convergence.cpp
  results/series_file.cpp
  run/checkpoints.cpp
  run/estimate.cpp
  run/execute.cpp
  run/launcher.cpp
  run/mean_spectra.cpp
  run/meter.cpp
  run/progress.cpp
  run/ranks.cpp
  run/recorder.cpp
  run/snapshots.cpp
  run/warnings.cpp
  score/case_state.cpp
  score/matching.cpp
  score/score.cpp
  sweep/sweep.cpp
  symbolic/elementary.cpp
  symbolic/expression.cpp
  symbolic/lattice.cpp
  symbolic/symbolic_flow.cpp
  system/chosen_device.cpp
  system/control_groups.cpp
  system/file_lock.cpp
  system/job_pool.cpp
  system/launch_environment.cpp
  system/local_mpi.cpp
  system/machine.cpp
  system/process.cpp
  system/rank_sockets.cpp
  system/scratch_folder.cpp
  system/signals.cpp
  system/supervisor.cpp
  verify/allowances.cpp
  verify/coverage.cpp
  verify/diagnosis.cpp
  verify/hints.cpp
  verify/judge.cpp
  verify/junit.cpp
  verify/reference.cpp
  verify/suite.cpp
  verify/traits.cpp
  verify/verdict.cpp
  verify/verdict_file.cpp)
target_link_libraries(
  mhdbench_harness
  PUBLIC mhdbench::cases
  PRIVATE fmt::fmt muparser::muparser Iconv::Iconv $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:CLI11::CLI11>)
target_include_directories(mhdbench_harness SYSTEM PRIVATE ${UTFCPP_INCLUDE_DIR})

# The files in external/adapters.
set(adapters athena athenak idefix pencil)
foreach(adapter IN LISTS adapters)
  target_sources(mhdbench_harness PRIVATE external/adapters/${adapter}.cpp)
  mhdbench_join_folders(mhdbench_harness external/adapters/${adapter}.cpp)
  string(APPEND MHDBENCH_ADAPTER_DECLARATIONS "Adapter ${adapter}_adapter();\n")
  string(APPEND MHDBENCH_ADAPTER_CALLS "${adapter}_adapter(), ")
endforeach()
configure_file(external/adapters.cpp.in adapters.cpp @ONLY)
target_sources(mhdbench_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/adapters.cpp)

# The built-in cases that are case files.
file(GLOB case_files CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/cases/files/*.json)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${case_files})
foreach(case_file IN LISTS case_files)
  cmake_path(GET case_file STEM case_name)
  file(READ ${case_file} case_text)
  string(APPEND MHDBENCH_SHIPPED_CASES "ShippedCase{\"${case_name}\", R\"json(${case_text})json\"},\n")
endforeach()
configure_file(case_file/shipped_case_files.cpp.in shipped_case_files.cpp @ONLY)
target_sources(mhdbench_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/shipped_case_files.cpp)

mhdbench_program(mhdbench main.cpp)
add_executable(mhdbench::mhdbench ALIAS mhdbench)
target_link_libraries(mhdbench PRIVATE mhdbench::harness)

# What a result's provenance says of the build, and where the program looks for its references.
string(TOUPPER "${CMAKE_BUILD_TYPE}" build_type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${build_type}} -ffp-contract=off" MHDBENCH_FLAGS)
file(RELATIVE_PATH MHDBENCH_BIN_TO_REFERENCE "${CMAKE_INSTALL_FULL_BINDIR}"
     "${CMAKE_INSTALL_FULL_DATADIR}/mhdbench/reference")
set(MHDBENCH_BUILT_REFERENCE "${PROJECT_BINARY_DIR}/share/mhdbench/reference")
configure_file(system/build_info.cpp.in build_info.cpp @ONLY)
file(WRITE ${CMAKE_CURRENT_BINARY_DIR}/tools.txt
     "${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION} ${CMAKE_CUDA_COMPILER_VERSION} ${MHDBENCH_FLAGS} "
     "${MHDBENCH_SANITIZE} ${hwy_VERSION} ${fmt_VERSION} ${nlohmann_json_VERSION} ${muparser_VERSION}\n")
add_custom_target(
  mhdbench_stamp
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DTOOLS=${CMAKE_CURRENT_BINARY_DIR}/tools.txt
          -DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}/stamp.cpp -P ${PROJECT_SOURCE_DIR}/cmake/WriteStamp.cmake
  COMMAND ${CMAKE_COMMAND} -E copy_directory ${PROJECT_SOURCE_DIR}/reference ${MHDBENCH_BUILT_REFERENCE}
  BYPRODUCTS stamp.cpp
  COMMENT "Noting the commit and the digest, and copying the references"
  VERBATIM)
target_sources(mhdbench_harness PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp
                                        ${CMAKE_CURRENT_BINARY_DIR}/stamp.cpp)
add_dependencies(mhdbench_harness mhdbench_stamp)
mhdbench_optimise_lightly(mhdbench_harness)
# A manufactured solution spends most of its time here.
set_source_files_properties(symbolic/lattice.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

if(MHDBENCH_TESTS)
  mhdbench_test_program(
    harness
    tests/control_groups_test.cpp
    tests/input_test.cpp
    tests/judge_test.cpp
    tests/output_test.cpp
    tests/paired_times_test.cpp
    tests/parsers.cpp
    tests/parsers_test.cpp
    tests/race_test.cpp
    tests/recorder_test.cpp
    tests/report_test.cpp)
  target_compile_definitions(harness_tests PRIVATE "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
  if(MHDBENCH_FUZZ)
    mhdbench_program(fuzzer tests/parsers.cpp)
    target_link_libraries(fuzzer PRIVATE mhdbench::harness fmt::fmt)
    target_link_options(fuzzer PRIVATE -fsanitize=fuzzer)
    target_compile_options(mhdbench_harness PRIVATE -fsanitize=fuzzer-no-link -O1)
    target_compile_options(mhdbench_cases PRIVATE -fsanitize=fuzzer-no-link)
  endif()

  # The example, so that the compiler and the linter see it. A test builds it as a user would.
  add_library(mhdbench_example OBJECT ${PROJECT_SOURCE_DIR}/examples/custom-case/density_wave.cpp)
  mhdbench_configure(mhdbench_example)
  target_link_libraries(mhdbench_example PRIVATE mhdbench::harness)
  target_compile_definitions(mhdbench_example PRIVATE "REFERENCE_DIR=\"\"")

  # The example code in C++, likewise. Tests also use it as a sound outside code.
  file(GLOB cpp_example_sources ${PROJECT_SOURCE_DIR}/examples/cpp-code/*.cpp)
  mhdbench_program(cpp_example ${cpp_example_sources})
  target_link_libraries(cpp_example PRIVATE HDF5::HDF5 MPI::MPI_C nlohmann_json::nlohmann_json)
  target_compile_definitions(cpp_example PRIVATE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)

  # The Python that comes with the libraries is the one that sees their yt and h5py.
  find_program(MHDBENCH_PYTHON python3 HINTS $ENV{CONDA_PREFIX}/bin /usr/bin)
  function(mhdbench_program_test name)
    mhdbench_test(
      program-${name} LABELS program
      COMMAND ${CMAKE_COMMAND} -E env MHDBENCH=$<TARGET_FILE:mhdbench> MPIEXEC=${MPIEXEC_EXECUTABLE}
              CMAKE=${CMAKE_COMMAND} FAULTY_SYSTEM=$<TARGET_FILE:mhdbench_faulty_system>
              CPP_EXAMPLE=$<TARGET_FILE:cpp_example> C_COMPILER=${CMAKE_C_COMPILER}
              PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/tests
              ${MHDBENCH_PYTHON} -m unittest --verbose ${ARGN})
  endfunction()
  # The longest come first, so that none is left to run alone.
  foreach(subject faults resume example run code gate ranks clusters kills numbers install results turbulence verify folders
                  snapshot budget tutorial tuned score terms gated_terms case_files own_measures instabilities from_file right_numbers report claims published measures representations adapters declarations speed_gate devices planes shocks strong_shocks traffic layers)
    mhdbench_program_test(${subject} test_${subject})
  endforeach()
  # On one rank beside the other tests, since its grids are too small to keep more ranks busy.
  mhdbench_test(suite-ci LABELS suite COMMAND mhdbench verify ci --ranks 1 --out out/verify-ci --junit
                                              out/verify-ci/junit.xml)
  set_tests_properties(suite-ci PROPERTIES COST 1000 WORKING_DIRECTORY ${PROJECT_SOURCE_DIR})
  if(MHDBENCH_SANITIZE)
    mhdbench_program_test(readers-of-fields test_score)
    mhdbench_program_test(
      readers-of-text test_run.Input.test_a_config_reads_the_same_however_it_was_saved
      test_verify.NeverPass.test_a_missing_metric test_verify.NeverPass.test_a_suite_that_could_not_fail
      test_verify.NeverPass.test_a_missing_or_empty_reference test_results.Format1 test_results.Format2
      test_claims test_case_files.BadFiles)
  endif()
endif()
