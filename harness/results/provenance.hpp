#pragma once

#include "harness/input/json.hpp"
#include "solver/device/place.hpp"

namespace mhdbench {

/// The value of each entry of the provenance that mhdbench cannot know of another code.
inline constexpr const char* kUnknownOfAnotherCode = "unknown: another code";

/// Changes with the program's code, and with the device or the vector target in use.
std::string build_id(Device device = Device::kCpu);

/// What made a result: the program, its build and the machine.
struct Provenance {
  std::string version;
  std::string commit;
  std::string build;
  std::string compiler;
  std::string flags;
  std::string vector_target;
  std::string mpi;
  std::string cpu;
  std::string device;  ///< "cpu", or the name of a card.
  std::string code;    ///< The name in a code file; empty for our solver.

  static Provenance read(const Json& json);
  [[nodiscard]] Json json() const;

  /// The name of the GPU on which our solver ran, or else empty.
  [[nodiscard]] std::string gpu() const {
    return device == "cpu" || device == kUnknownOfAnotherCode ? "" : device;
  }
};

Provenance provenance(Device device = Device::kCpu);
/// The provenance of another code's state. This program knows only that it scored it.
Provenance provenance_of_scoring();

}  // namespace mhdbench
