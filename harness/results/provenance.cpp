#include "harness/results/provenance.hpp"

#include <mpi.h>

#include <fstream>
#include <sstream>

#include "cases/case.hpp"
#include "harness/input/text.hpp"
#include "harness/system/build_info.hpp"
#include "harness/system/machine.hpp"
#include "solver/device/gpu.hpp"
#include "solver/kernels/target.hpp"
#include "solver/support/digest.hpp"

namespace mhdbench {
namespace {

constexpr auto kProvenanceKeys = std::to_array<std::pair<const char*, std::string Provenance::*>>(
    {{"version", &Provenance::version},
     {"commit", &Provenance::commit},
     {"build", &Provenance::build},
     {"compiler", &Provenance::compiler},
     {"flags", &Provenance::flags},
     {"vector_target", &Provenance::vector_target},
     {"mpi", &Provenance::mpi},
     {"cpu", &Provenance::cpu},
     {"device", &Provenance::device}});

std::string mpi_library() {
  std::array<char, MPI_MAX_LIBRARY_VERSION_STRING> text{};
  int length = 0;
  MPI_Get_library_version(text.data(), &length);
  return split(split(text.data(), '\n').front(), ',').front();
}

std::string digest_of_executable() {
  std::ostringstream bytes;
  bytes << std::ifstream("/proc/self/exe", std::ios::binary).rdbuf();
  return digest_of(bytes.view());
}

}  // namespace

std::string build_id(Device device) {
  constexpr std::size_t kDigits = 16;
  // Our build knows nothing of the sources of a program's own cases.
  static const std::string program =
      has_registered_cases() ? digest_of_executable() : build_info::digest;
  return program.substr(0, kDigits) + "-" + (device == Device::kGpu ? "gpu" : vector_target());
}

Provenance Provenance::read(const Json& json) {
  Provenance made{.code = json.text_or_empty("code")};
  for (const auto& [key, member] : kProvenanceKeys) made.*member = json.text_or_empty(key);
  return made;
}

Json Provenance::json() const {
  Json object = Json::object();
  for (const auto& [key, member] : kProvenanceKeys) object.set(key, this->*member);
  if (!code.empty()) object.set("code", code);
  return object;
}

Provenance provenance(Device device) {
  static const std::string processor = processor_name();
  return {.version = build_info::version,
          .commit = build_info::commit,
          .build = build_id(device),
          .compiler = build_info::compiler,
          .flags = build_info::flags,
          .vector_target = vector_target(),
          .mpi = mpi_library(),
          .cpu = processor,
          .device = device == Device::kGpu ? gpu::card().name : "cpu"};
}

Provenance provenance_of_scoring() {
  Provenance made = provenance();
  made.compiler = made.flags = made.vector_target = made.mpi = made.cpu = made.device =
      kUnknownOfAnotherCode;
  return made;
}

}  // namespace mhdbench
