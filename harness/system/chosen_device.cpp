#include "harness/system/chosen_device.hpp"

#include <fmt/format.h>

#include <cstdlib>

#include "solver/errors.hpp"

namespace mhdbench {
namespace {

constexpr const char* kDeviceVariable = "MHDBENCH_DEVICE";

Device device_named(std::string_view name, std::string_view origin) {
  for (const Device device : {Device::kCpu, Device::kGpu}) {
    if (name == name_of(device)) return device;
  }
  throw InputError(fmt::format("{} is '{}'; choose cpu or gpu", origin, name));
}

}  // namespace

Device chosen_device() {
  const char* name = std::getenv(kDeviceVariable);
  return name == nullptr || *name == '\0' ? Device::kCpu : device_named(name, kDeviceVariable);
}

void choose_device(const std::string& name) {
  setenv(kDeviceVariable, name_of(device_named(name, "--device")).c_str(), 1);
}

std::string name_of(Device device) { return device == Device::kGpu ? "gpu" : "cpu"; }

}  // namespace mhdbench
