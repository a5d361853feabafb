#pragma once

#include <filesystem>
#include <string>

/// What the operating system says of this machine and this process.
namespace mhdbench {

/// The physical cores that this process may use, within its container's quota.
int usable_cores();

/// The memory in bytes that all processes together may use, within the limits of the container or
/// the batch job.
double usable_memory();
/// The memory in bytes that ulimit allows each process.
double memory_of_a_process();

/// The peak resident memory since reset_peak_memory(), in bytes.
double peak_memory();
void reset_peak_memory();

std::string processor_name();
std::filesystem::path program_path();

}  // namespace mhdbench
