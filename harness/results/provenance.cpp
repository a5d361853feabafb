#include "harness/results/provenance.hpp"

#include <mpi.h>

#include "harness/input/text.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/machine.hpp"
#include "harness/system/program_digest.hpp"
#include "solver/device/gpu.hpp"
#include "solver/kernels/target.hpp"

namespace mhdbench {
namespace {

std::string mpi_library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  return split(split(text.data(), '\n').front(), ',').front();
}

}  // namespace

std::string build_id(Device device) {
  constexpr std::size_t kDigits = 16;
  static const std::string program = program_digest().substr(0, kDigits);
  return program + "-" + (device == Device::kGpu ? "gpu" : vector_target());
}

Json provenance(Device device) {
  return Json::object({{"version", build_info::version},
                       {"commit", build_info::commit.data()},
                       {"build", build_id(device)},
                       {"compiler", build_info::compiler},
                       {"flags", build_info::flags},
                       {"vector_target", vector_target()},
                       {"mpi", mpi_library()},
                       {"cpu", processor_name()},
                       {"device", device == Device::kGpu ? gpu::card().name : "cpu"}});
}

}  // namespace mhdbench
