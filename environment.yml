# All that builds and tests mhdbench, without root. For MPICH, replace every "openmpi" by "mpich".
# conda-forge lacks the headers of Random123: see docs/installing.md.
name: mhdbench
channels:
  - conda-forge
  - nodefaults
dependencies:
  - gcc
  - gxx
  - cmake
  - ninja
  - pkg-config
  - openmpi
  - hdf5=*=mpi_openmpi_*
  - fftw=*=mpi_openmpi_*
  - libhwy
  - fmt
  - cli11
  - nlohmann_json
  - muparser
  - utfcpp
  - gnuplot
  # For the tests.
  - doctest
  - rapidcheck
  - benchmark
  - liblapacke
  - openblas  # It has the header of LAPACKE.
  - python
  - h5py
  - yt
  - patch
