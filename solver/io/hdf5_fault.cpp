#include "solver/io/hdf5_fault.hpp"

#include <hdf5.h>

#include <cerrno>
#include <sstream>
#include <system_error>
#include <utility>

namespace mhdbench {
namespace {

Hdf5Fault& first_fault() {
  thread_local Hdf5Fault fault;
  return fault;
}

/// HDF5 lists all the arguments of a failed system call. Only the start and the errno are kept.
Hdf5Fault fault_in(const H5E_error2_t& error) {
  const std::string text = error.desc != nullptr ? error.desc : "";
  constexpr std::string_view kCodeLabel = "errno = ";
  if (const std::size_t label = text.find(kCodeLabel); label != std::string::npos) {
    int code = 0;
    std::istringstream(text.substr(label + kCodeLabel.size())) >> code;
    // A damaged file may ask for an impossible offset.
    return {
        code == EINVAL ? Hdf5Fault::Kind::kContent : Hdf5Fault::Kind::kSystem,
        text.substr(0, text.find_first_of(":,")) + ": " + std::generic_category().message(code)};
  }
  if (error.min_num == H5E_MPIERRSTR || error.min_num == H5E_MPI)
    return {Hdf5Fault::Kind::kSystem, text.substr(0, text.find('\n'))};
  return {error.min_num == H5E_NOSPACE || error.min_num == H5E_CANTALLOC
              ? Hdf5Fault::Kind::kMemory
              : Hdf5Fault::Kind::kContent,
          text};
}

herr_t note_fault(hid_t stack, void* /*data*/) {
  const auto innermost = [](unsigned /*depth*/, const H5E_error2_t* error, void* /*data*/) {
    if (first_fault().cause.empty()) first_fault() = fault_in(*error);
    return herr_t{0};
  };
  return H5Ewalk2(stack, H5E_WALK_UPWARD, innermost, nullptr);
}

}  // namespace

void record_hdf5_faults() {
  H5Eset_auto2(H5E_DEFAULT, note_fault, nullptr);
  first_fault() = {};
}

Hdf5Fault take_hdf5_fault() { return std::exchange(first_fault(), {}); }

}  // namespace mhdbench
