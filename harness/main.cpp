#include <cstdint>

#include "harness/command_line.hpp"

namespace hwy::platform {

/// While it loads, Highway 1.0 spends 3 ms in this function for its own benchmarks, which we never
/// run. This definition takes the place of the shared library's.
[[gnu::weak]] std::uint64_t TimerResolution() { return 1; }

}  // namespace hwy::platform

int main(int argc, char** argv) { return mhdbench::command_line(argc, argv); }
