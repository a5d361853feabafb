# Settings that every target of the project shares.
function(mhdbench_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(
    ${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>
                     $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}/mhdbench>)
  # The same bits on any number of ranks need the same roundings in every cell, so the compiler
  # must not fuse operations on its own.
  target_compile_options(${target} PUBLIC -ffp-contract=off)
  # A project that includes this one without a build type still gets a solver fit for use.
  target_compile_options(${target} PRIVATE $<$<CONFIG:>:-O3>)
  # Indices are signed, and aggregates name only the members that differ from their defaults.
  target_compile_options(
    ${target}
    PRIVATE -Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion
            -Wno-missing-field-initializers $<$<BOOL:${MHDBENCH_WERROR}>:-Werror>)
  # It takes any reference that a function returns for one into the arguments.
  if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_GREATER_EQUAL 13)
    target_compile_options(${target} PRIVATE -Wno-dangling-reference)
  endif()
  if(MHDBENCH_SANITIZE)
    target_compile_options(${target} PRIVATE -fsanitize=address,undefined -fno-sanitize-recover=all
                                             -g1)
    # GCC makes neither check by default, and both are slow.
    target_compile_options(
      ${target} PRIVATE "$<$<CXX_COMPILER_ID:Clang>:-fsanitize-address-use-after-return=never;-fno-sanitize=function>")
    target_link_options(${target} PUBLIC -fsanitize=address,undefined)
  endif()
endfunction()

# For code that is not where the time goes, and compiles much faster so.
function(mhdbench_optimise_lightly target)
  if(NOT MHDBENCH_SANITIZE)
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endfunction()

# Compiles the sources of each folder as one unit, so that the compiler, the linter and the
# sanitizers each read the headers once a folder and not once a file. So names in the unnamed
# namespaces of one folder must differ. Kernels stay apart, since each includes itself.
function(mhdbench_join_folders target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source IN LISTS ARGN)
    cmake_path(GET source PARENT_PATH folder)
    if(NOT folder STREQUAL "kernels")
      string(MAKE_C_IDENTIFIER "${target}/${folder}" group)
      set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endif()
  endforeach()
endfunction()

function(mhdbench_library name)
  add_library(mhdbench_${name} STATIC ${ARGN})
  add_library(mhdbench::${name} ALIAS mhdbench_${name})
  set_target_properties(mhdbench_${name} PROPERTIES EXPORT_NAME ${name})
  mhdbench_configure(mhdbench_${name})
  mhdbench_join_folders(mhdbench_${name} ${ARGN})
endfunction()

function(mhdbench_program name)
  add_executable(${name} ${ARGN})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
  mhdbench_configure(${name})
  mhdbench_join_folders(${name} ${ARGN})
endfunction()
