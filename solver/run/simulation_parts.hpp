#pragma once

#include "solver/forcing/driver.hpp"
#include "solver/rhs/mhd_system.hpp"
#include "solver/run/host_mirror.hpp"
#include "solver/time/integrator.hpp"

namespace mhdbench {

/// All parts of a Simulation that hold fields. Making them calls no MPI and reads no field, so
/// a MemoryCount can size them.
struct SimulationParts {
  /// Keeps references to its arguments. The fields live on the problem's device.
  SimulationParts(const Problem& problem, const Block& host_block);

  Block padded_host_block;
  Block block;  ///< With the padding, on the device.
  Solution solution;
  Force force;
  MhdSystem system;
  std::optional<Driver> driver;
  Integrator integrator;
  HostMirror mirror;
};

/// Chooses each rank's GPU, if the problem asks for one, and makes its parts. Throws InputError on
/// all ranks if any has no GPU, or too little memory there. Collective.
std::unique_ptr<SimulationParts> make_parts(const Problem& problem, const Block& host_block);

}  // namespace mhdbench
