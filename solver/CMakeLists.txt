# These are compiled for each vector target, for the stand-in and, with CUDA, for the GPU.
set(kernels
    kernels/convolve.cpp
    kernels/copy.cpp
    kernels/difference.cpp
    kernels/edge.cpp
    kernels/linear_flux.cpp
    kernels/modes.cpp
    kernels/padding.cpp
    kernels/pointwise.cpp
    kernels/reconstruct.cpp
    kernels/riemann.cpp
    kernels/sensor.cpp
    kernels/separable.cpp
    kernels/sums.cpp
    kernels/survey.cpp
    kernels/transform.cpp
    kernels/transport.cpp
    kernels/trial.cpp
    kernels/update.cpp
    kernels/upwind.cpp
    kernels/wrap.cpp)
mhdbench_library(
  solver
  ${kernels}
  blocking/face_difference.cpp
  blocking/separable_filter.cpp
  blocking/sheet_pipeline.cpp
  blocking/slabs.cpp
  cost/memory_estimate.cpp
  cost/operation_count.cpp
  device/memory.cpp
  device/strands.cpp
  diagnostics/budget.cpp
  diagnostics/fault.cpp
  diagnostics/flow.cpp
  diagnostics/gradients.cpp
  diagnostics/invariants.cpp
  fields/boundary_faces.cpp
  fields/centre_values.cpp
  fields/padding.cpp
  fields/refinement.cpp
  fields/shock_sensor.cpp
  fields/solution.cpp
  fluxes/balance.cpp
  fluxes/closed_walls.cpp
  fluxes/edge_shares.cpp
  fluxes/face_sweep.cpp
  fluxes/linear_fluxes.cpp
  fluxes/linear_points.cpp
  fluxes/outflow_rim.cpp
  fluxes/safeguard.cpp
  fluxes/stored_fluxes.cpp
  fluxes/sweep_slots.cpp
  fluxes/weno_fluxes.cpp
  fluxes/weno_points.cpp
  forcing/amplitude.cpp
  forcing/driver.cpp
  forcing/force.cpp
  forcing/ornstein_uhlenbeck.cpp
  io/checkpoint.cpp
  io/durable.cpp
  io/hdf5_fault.cpp
  io/hdf5_file.cpp
  io/snapshot.cpp
  kernels/fixed_point_sum.cpp
  kernels/peak.cpp
  kernels/target.cpp
  mesh/array.cpp
  mesh/view.cpp
  parallel/block.cpp
  parallel/boundary.cpp
  parallel/communicator.cpp
  parallel/decomposition.cpp
  parallel/gather.cpp
  parallel/halo.cpp
  parallel/parts.cpp
  problem.cpp
  rhs/mhd_system.cpp
  rhs/right_hand_side.cpp
  rhs/stable_step.cpp
  run/host_mirror.cpp
  run/simulation_parts.cpp
  scheme.cpp
  simulation.cpp
  spectral/fourier_sampler.cpp
  spectral/fourier_series.cpp
  spectral/spectrum.cpp
  stencils/continuation.cpp
  support/digest.cpp
  support/names.cpp
  support/random.cpp
  terms/acceleration.cpp
  terms/centred_faces.cpp
  terms/conduction.cpp
  terms/dissipative_energy_flux.cpp
  terms/external_source.cpp
  terms/face_points.cpp
  terms/heating.cpp
  terms/passive_scalars.cpp
  terms/point_sources.cpp
  terms/pressure_correction.cpp
  terms/resistivity.cpp
  terms/term_list.cpp
  terms/viscosity.cpp
  time/integrator.cpp
  time/method.cpp
  time/multistep_methods.cpp
  time/stability.cpp
  time/step_control.cpp)
target_link_libraries(
  mhdbench_solver
  PUBLIC MPI::MPI_C
  PRIVATE fmt::fmt hwy::hwy HDF5::HDF5 Threads::Threads ${FFTW_MPI_LIBRARY} ${FFTW_THREADS_LIBRARY}
          ${FFTW_LIBRARY})
target_include_directories(mhdbench_solver SYSTEM PRIVATE ${FFTW_INCLUDE_DIR} ${MHDBENCH_RANDOM123_ALONE})
target_compile_definitions(mhdbench_solver PUBLIC OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)
# The stencils are derived while compiling.
target_compile_options(mhdbench_solver PRIVATE $<$<CXX_COMPILER_ID:Clang>:-fconstexpr-steps=50000000>)
# The kernels need vectors of a fixed size with fused multiply-adds. Other processors get the
# portable fallback. These are named, and not those to leave out, since Highway keeps adding targets.
set(targets "HWY_AVX3|HWY_AVX2|HWY_NEON")
set(portable "|HWY_SCALAR|HWY_EMU128")
if(MHDBENCH_SANITIZE)
  # Instrumented kernels are slow to compile, so where AVX2 runs it replaces the portable target.
  include(CheckCXXSourceRuns)
  check_cxx_source_runs([[int main() { return !__builtin_cpu_supports("avx2"); }]] MHDBENCH_HAS_AVX2)
  if(MHDBENCH_HAS_AVX2)
    set(portable "")
    target_compile_options(mhdbench_solver PRIVATE -march=haswell -maes)
  endif()
  target_compile_options(mhdbench_solver PRIVATE -O1)
  # The largest kernels keep their bounds checks, and go without some that are slow to compile.
  set_source_files_properties(
    kernels/convolve.cpp kernels/edge.cpp kernels/linear_flux.cpp kernels/reconstruct.cpp
    kernels/transform.cpp kernels/upwind.cpp
    PROPERTIES COMPILE_OPTIONS
               "-fno-sanitize-address-use-after-scope;-fno-sanitize=null,alignment,object-size,pointer-overflow")
  set_source_files_properties(kernels/riemann.cpp kernels/sensor.cpp kernels/trial.cpp
                              PROPERTIES COMPILE_OPTIONS -fno-sanitize-address-use-after-scope)
endif()
target_compile_definitions(mhdbench_solver PRIVATE "HWY_DISABLED_TARGETS=(~(${targets}${portable}))"
                                                   HWY_COMPILE_ALL_ATTAINABLE)

add_library(mhdbench_stand_in OBJECT ${kernels})
mhdbench_configure(mhdbench_stand_in)
target_link_libraries(mhdbench_stand_in PRIVATE hwy::hwy)
target_compile_definitions(mhdbench_stand_in PRIVATE MHDBENCH_ONE_LANE)
target_compile_options(mhdbench_stand_in PRIVATE $<$<CXX_COMPILER_ID:Clang>:-fconstexpr-steps=50000000> -O1)
set_target_properties(mhdbench_stand_in PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
target_sources(mhdbench_solver PRIVATE $<TARGET_OBJECTS:mhdbench_stand_in>)

target_compile_definitions(mhdbench_solver PRIVATE MHDBENCH_CUDA=$<BOOL:${MHDBENCH_CUDA}>)
if(MHDBENCH_CUDA)
  add_subdirectory(device)
  target_sources(mhdbench_solver PRIVATE $<TARGET_OBJECTS:mhdbench_gpu_runtime> $<TARGET_OBJECTS:mhdbench_gpu_kernels>)
  # The static runtime loads the driver only when it is needed, so the program runs without one.
  target_link_libraries(mhdbench_solver PRIVATE CUDA::cudart_static)
else()
  target_sources(mhdbench_solver PRIVATE device/gpu_absent.cpp)
endif()

if(MHDBENCH_TESTS)
  mhdbench_test_program(
    solver
    tests/boundaries_test.cpp
    tests/coefficients_test.cpp
    tests/diagnostics_test.cpp
    tests/dimensions_test.cpp
    tests/forcing_test.cpp
    tests/integrator_test.cpp
    tests/kernels_test.cpp
    tests/one_lane_kernels_test.cpp
    tests/one_lane_runs_test.cpp
    tests/operation_count_test.cpp
    tests/order_conditions_test.cpp
    tests/parallel_test.cpp
    tests/ranks_test.cpp
    tests/shocks_test.cpp
    tests/simulation_test.cpp
    tests/stability_test.cpp
    tests/step_control_test.cpp
    tests/terms_test.cpp)
  target_link_libraries(solver_tests PRIVATE ${FFTW_LIBRARY} ${LAPACKE_LIBRARY})
  target_include_directories(solver_tests SYSTEM PRIVATE ${LAPACKE_INCLUDE_DIR})
  mhdbench_test(solver-traced LABELS unit COMMAND solver_tests --test-suite=traced)
  if(MHDBENCH_SANITIZE)
    mhdbench_test(solver-on-every-target COMMAND solver_tests "--test-case=targets with*,rows longer*")
  endif()
  # The other tests of that suite compare several ranks with one.
  mhdbench_test(solver-on-1-rank LABELS ranks COMMAND solver_tests --test-suite=ranks --test-case=spectra*)
  foreach(ranks 2 3 4 8)
    mhdbench_test(
      solver-on-${ranks}-ranks LABELS ranks PROCESSORS ${ranks}
      COMMAND ${MPIEXEC_EXECUTABLE} -n ${ranks} $<TARGET_FILE:solver_tests> --test-suite=ranks)
  endforeach()

  mhdbench_program(solver_benchmarks benchmarks/kernels.cpp benchmarks/main.cpp benchmarks/steps.cpp)
  target_link_libraries(solver_benchmarks PRIVATE mhdbench::solver benchmark::benchmark)
endif()
