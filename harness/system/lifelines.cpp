#include "harness/system/lifelines.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <algorithm>

#include "harness/system/signals.hpp"

namespace mhdbench {
namespace {

/// Calls bind or connect. The address is an abstract one, which leaves no file behind.
bool attach(decltype(&connect) call, int socket, const std::string& name) {
  sockaddr_un address{.sun_family = AF_UNIX};
  ("mhdbench-" + name).copy(&address.sun_path[1], sizeof(address.sun_path) - 1);
  return call(socket, reinterpret_cast<const sockaddr*>(&address), sizeof(address)) == 0;
}

bool is_own_user(int line) {
  ucred other{};
  socklen_t size = sizeof(other);
  return getsockopt(line, SOL_SOCKET, SO_PEERCRED, &other, &size) == 0 && other.uid == geteuid();
}

/// Ranks send nothing, so there is something to read only once they have ended.
bool has_ended(int line) {
  pollfd state{.fd = line, .events = POLLIN};
  return poll(&state, 1, 0) > 0;
}

}  // namespace

Lifelines::Lifelines(const std::string& name, int ranks)
    : ranks_(ranks), listener_(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
  if (attach(bind, listener_, name)) listen(listener_, SOMAXCONN);
}

Lifelines::~Lifelines() {
  for (const int line : lines_) close(line);
  close(listener_);
}

void Lifelines::attend(bool stop) {
  for (int line = 0; (line = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
    if (is_own_user(line)) {
      lines_.push_back(line);
      since_news_ = {};
    } else {
      close(line);
    }
  }
  if (!broken_ && std::ranges::any_of(lines_, has_ended)) {
    broken_ = true;
    since_news_ = {};
  }
  for (const int line : lines_) {
    if (stop) shutdown(line, SHUT_WR);
  }
}

bool Lifelines::stalled() const {
  // Ranks leave MPI together. They may start far apart, from a busy file server.
  constexpr double kSecondsToEnd = 10;
  constexpr double kSecondsToStart = 120;
  if (broken_) return since_news_.seconds() > kSecondsToEnd;
  return std::ssize(lines_) < ranks_ && since_news_.seconds() > kSecondsToStart;
}

bool hold_lifeline(const std::string& name) {
  const int line = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  watch_for_stop_at_end_of(line);
  return attach(connect, line, name);
}

}  // namespace mhdbench
