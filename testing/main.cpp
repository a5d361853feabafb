#define DOCTEST_CONFIG_IMPLEMENT
#include <doctest/doctest.h>

#include <cstdlib>

#include "solver/parallel/communicator.hpp"

int main(int argc, char** argv) {
  setenv("RC_PARAMS", "seed=1 max_success=200", 0);  // Properties see the same inputs every time.
  const mhdbench::MpiSession session;
  const mhdbench::Communicator world(MPI_COMM_WORLD);
  doctest::Context context(argc, argv);
  context.setOption("minimal", !world.is_root());
  const int failed = context.run();
  // A rank that failed may have left the others waiting in a collective call.
  if (failed != 0 && world.size() > 1) MPI_Abort(MPI_COMM_WORLD, failed);
  return failed;
}
