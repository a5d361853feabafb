#pragma once

#include <sys/types.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace mhdbench {

/// Works on several requests at a time, each in a forked child process. Threads would not do, since
/// HDF5, MPI and the supervisor's signals belong to a whole process. A child serves many requests
/// in turn, gets any request to stop that this process gets, and dies with this process.
class JobPool {
 public:
  /// Turns a request into a reply. It must not throw.
  using Work = std::function<std::string(const std::string& request)>;

  struct Done {
    std::string request;
    std::optional<std::string> reply;  ///< None if the process died.
  };

  /// With one job, nothing is forked, and wait() does the work.
  JobPool(int jobs, Work work) : jobs_(jobs), work_(std::move(work)) {}
  /// Waits until the children have ended.
  ~JobPool();
  JobPool(const JobPool&) = delete;
  JobPool& operator=(const JobPool&) = delete;

  [[nodiscard]] int busy() const;
  [[nodiscard]] bool has_room() const { return busy() < jobs_; }
  /// Requires has_room(). The request must not be empty.
  void submit(const std::string& request);
  /// Waits until a request is done. Requires busy() > 0.
  Done wait();

 private:
  struct Child {
    pid_t process = 0;
    int socket = -1;
    std::string request;  ///< Empty while the child is idle.
  };

  Child start_child();
  [[noreturn]] void serve(int socket) const;

  int jobs_;
  Work work_;
  std::vector<Child> children_;
};

}  // namespace mhdbench
