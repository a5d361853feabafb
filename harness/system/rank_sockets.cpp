#include "harness/system/rank_sockets.hpp"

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

bool is_own_user(int connection) {
  ucred other{};
  socklen_t size = sizeof(other);
  return getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &other, &size) == 0 &&
         other.uid == geteuid();
}

/// Ranks send nothing, so a socket becomes readable only when its rank has ended.
bool has_ended(int connection) {
  pollfd state{.fd = connection, .events = POLLIN};
  return poll(&state, 1, 0) > 0;
}

}  // namespace

RankSockets::RankSockets(const std::string& name, int ranks)
    : ranks_(ranks), listener_(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
  if (attach(bind, listener_, name)) listen(listener_, SOMAXCONN);
}

RankSockets::~RankSockets() {
  for (const int connection : sockets_) close(connection);
  close(listener_);
}

void RankSockets::update(bool stop) {
  for (int connection = 0;
       (connection = accept4(listener_, nullptr, nullptr, SOCK_CLOEXEC)) >= 0;) {
    if (is_own_user(connection)) {
      sockets_.push_back(connection);
      since_last_event_ = {};
    } else {
      close(connection);
    }
  }
  if (!rank_has_ended_ && std::ranges::any_of(sockets_, has_ended)) {
    rank_has_ended_ = true;
    since_last_event_ = {};
  }
  for (const int connection : sockets_) {
    if (stop) shutdown(connection, SHUT_WR);
  }
}

bool RankSockets::stalled() const {
  // Ranks end together, since they leave MPI together. But they may start far apart if the file
  // server is busy.
  constexpr double kSecondsToEnd = 10;
  constexpr double kSecondsToStart = 120;
  if (rank_has_ended_) return since_last_event_.seconds() > kSecondsToEnd;
  return std::ssize(sockets_) < ranks_ && since_last_event_.seconds() > kSecondsToStart;
}

bool connect_to_supervisor(const std::string& name) {
  const int connection = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0);
  watch_for_stop_at_end_of(connection);
  return attach(connect, connection, name);
}

}  // namespace mhdbench
