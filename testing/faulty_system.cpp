// Preloaded into a program, this makes the system misbehave as variables MOCK_* say.

#include <dlfcn.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <new>
#include <string>
#include <utility>

namespace {

/// The value of an environment variable, or −1 if it is not set.
int setting(const char* variable) {
  const char* text = std::getenv(variable);
  return text != nullptr ? std::stoi(text) : -1;
}

bool is_this_rank(const char* variable) {
  const int rank = setting(variable);
  return rank >= 0 && (rank == setting("OMPI_COMM_WORLD_RANK") || rank == setting("PMI_RANK"));
}

template <class... Arguments>
int original(const char* name, Arguments... arguments) {
  return reinterpret_cast<int (*)(Arguments...)>(dlsym(RTLD_NEXT, name))(arguments...);
}

bool& next_allocation_fails() {
  static thread_local bool fails = false;
  return fails;
}

}  // namespace

// NOLINTNEXTLINE(misc-new-delete-overloads,cert-dcl54-cpp): the original still allocates
void* operator new(std::size_t bytes) {
  if (std::exchange(next_allocation_fails(), false)) throw std::bad_alloc();
  static const auto allocate = reinterpret_cast<void* (*)(std::size_t)>(dlsym(RTLD_NEXT, "_Znwm"));
  return allocate(bytes);
}

// NOLINTBEGIN(readability-identifier-naming): the names are those of the libraries
extern "C" {

int flock(int descriptor, int operation) {
  if (setting("MOCK_FLOCK_ERRNO") < 0) return original("flock", descriptor, operation);
  errno = setting("MOCK_FLOCK_ERRNO");
  return -1;
}

/// Delays each checkpoint and snapshot, since both begin with this call.
int fallocate(int descriptor, int mode, off_t offset, off_t length) {
  if (setting("MOCK_CHECKPOINT_SECONDS") > 0) {
    for (int left = 10 * setting("MOCK_CHECKPOINT_SECONDS"); left > 0; --left) usleep(100'000);
  }
  return original("fallocate", descriptor, mode, offset, length);
}

/// Stops a rank after it has connected to its command, and before it locks its folder.
// NOLINTNEXTLINE(readability-inconsistent-declaration-parameter-name): glibc's are reserved
int connect(int socket, const sockaddr* address, socklen_t size) {
  const int result = original("connect", socket, address, size);
  // Only our own socket has an abstract name, which starts with a zero.
  if (setting("MOCK_HALTING_RANK") > 0 && address->sa_family == AF_UNIX && address->sa_data[0] == 0)
    raise(SIGSTOP);
  return result;
}

/// Kills a rank, after stopping its launcher so that the launcher does not notice.
int MPI_Init(int* count, char*** arguments) {
  if (is_this_rank("MOCK_DYING_RANK")) {
    kill(getppid(), SIGSTOP);
    raise(SIGKILL);
  }
  return original("MPI_Init", count, arguments);
}

/// Makes a rank run out of memory while an HDF5 file is open. HDF5's own functions cannot be
/// replaced, since the program may link its archive. A handle is a pointer or an int.
int MPI_File_open(std::uintptr_t ranks, const char* path, int mode, std::uintptr_t hints,
                  void* file) {
  const int result = original("MPI_File_open", ranks, path, mode, hints, file);
  next_allocation_fails() = is_this_rank("MOCK_RANK_WITHOUT_MEMORY");
  return result;
}
}
// NOLINTEND(readability-identifier-naming)
