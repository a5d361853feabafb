include(CMakePackageConfigHelpers)

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/mhdbench)
set(reference_dir ${CMAKE_INSTALL_DATADIR}/mhdbench/reference)
set(header_dir ${CMAKE_INSTALL_INCLUDEDIR}/mhdbench)

# The program goes on finding libraries that come from a module or an environment. It gets
# that path when it is built, since CMake would otherwise end the path with an empty entry, which
# makes the loader search the working folder.
set_target_properties(mhdbench PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON BUILD_WITH_INSTALL_RPATH ON)
install(TARGETS mhdbench mhdbench_solver mhdbench_cases mhdbench_harness EXPORT mhdbench)
install(EXPORT mhdbench NAMESPACE mhdbench:: FILE mhdbenchTargets.cmake DESTINATION ${package_dir})
install(
  DIRECTORY solver cases DESTINATION ${header_dir}
  FILES_MATCHING PATTERN "*.hpp"
  PATTERN "*-inl.hpp" EXCLUDE
  PATTERN tests EXCLUDE
  PATTERN benchmarks EXCLUDE)
install(FILES harness/command_line.hpp DESTINATION ${header_dir}/harness)
install(DIRECTORY reference/ DESTINATION ${reference_dir})
install(DIRECTORY docs examples TYPE DOC)
install(FILES README.md LICENSE CITATION.cff TYPE DOC)

configure_package_config_file(cmake/mhdbenchConfig.cmake.in mhdbenchConfig.cmake
                              INSTALL_DESTINATION ${package_dir} PATH_VARS reference_dir)
write_basic_package_version_file(mhdbenchConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(FILES ${PROJECT_BINARY_DIR}/mhdbenchConfig.cmake
              ${PROJECT_BINARY_DIR}/mhdbenchConfigVersion.cmake DESTINATION ${package_dir})

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The mhdbench authors")
  set(CPACK_PACKAGE_DESCRIPTION
      "An MPI solver with finite-volume constrained-transport schemes of order 2 to 10,\nand a command line that checks their convergence and measures their cost."
  )
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
  set(CPACK_DEBIAN_PACKAGE_RECOMMENDS gnuplot-nox)
  # What a program that links the libraries needs.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
      "libopenmpi-dev, libhdf5-openmpi-dev, libfftw3-dev, libfftw3-mpi-dev, libfmt-dev, libhwy-dev, libmuparser-dev")
  # The program holds a copy of Debian's HDF5, whose licence asks that its notice go along.
  install(FILES /usr/share/doc/libhdf5-openmpi-dev/copyright TYPE DOC RENAME LICENSE-HDF5 OPTIONAL)
  include(CPack)
endif()
