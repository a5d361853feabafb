#include "harness/system/job_pool.hpp"

#include <poll.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <utility>

#include "harness/system/process.hpp"
#include "harness/system/signals.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// A packet is its length and then its text.
void send_packet(int socket, const std::string& text) {
  const std::size_t size = text.size();
  const std::string packet = std::string(reinterpret_cast<const char*>(&size), sizeof(size)) + text;
  for (std::string_view rest = packet; !rest.empty();) {
    const ssize_t sent = send(socket, rest.data(), rest.size(), MSG_NOSIGNAL);
    if (sent < 0 && errno != EINTR) return;
    if (sent > 0) rest.remove_prefix(sent);
  }
}

bool receive_all(int socket, char* target, std::size_t size) {
  while (size > 0) {
    const ssize_t received = recv(socket, target, size, 0);
    if (received == 0 || (received < 0 && errno != EINTR)) return false;
    target += std::max<ssize_t>(received, 0);
    size -= std::max<ssize_t>(received, 0);
  }
  return true;
}

/// Returns nothing if the other side has closed the socket.
std::optional<std::string> receive_packet(int socket) {
  std::size_t size = 0;
  if (!receive_all(socket, reinterpret_cast<char*>(&size), sizeof(size))) return std::nullopt;
  std::string text(size, '\0');
  return receive_all(socket, text.data(), size) ? std::optional(text) : std::nullopt;
}

}  // namespace

JobPool::~JobPool() {
  for (const Child& child : children_) close(child.socket);
  for (const Child& child : children_) {
    if (child.process != 0) await(child.process);
  }
}

int JobPool::busy() const {
  return static_cast<int>(
      std::ranges::count_if(children_, [](const Child& child) { return !child.request.empty(); }));
}

void JobPool::serve(int socket) const {
  for (const Child& other : children_) close(other.socket);
  while (const auto request = receive_packet(socket)) send_packet(socket, work_(*request));
  std::exit(0);  // Unlike _exit, this ends MPI and removes its scratch folders.
}

JobPool::Child JobPool::start_child() {
  watch_for_stop_signals();
  std::fflush(nullptr);
  std::array<int, 2> ends{};
  const pid_t parent = getpid();
  const pid_t process =
      socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) == 0 ? fork() : -1;
  if (process < 0) {
    throw RunError("cannot start a job: " + std::generic_category().message(errno) +
                   "; choose a smaller --jobs");
  }
  close(ends[process == 0 ? 0 : 1]);
  if (process > 0) return {process, ends[0]};
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  serve(ends[1]);
}

void JobPool::submit(const std::string& request) {
  auto idle = std::ranges::find(children_, "", &Child::request);
  if (idle == children_.end()) idle = children_.insert(idle, jobs_ > 1 ? start_child() : Child{});
  idle->request = request;
  if (jobs_ > 1) send_packet(idle->socket, request);
}

JobPool::Done JobPool::wait() {
  if (jobs_ == 1) {
    const std::string request = std::exchange(children_.front().request, "");
    return {request, work_(request)};
  }
  std::vector<pollfd> sockets;
  sockets.reserve(children_.size());
  for (const Child& child : children_)
    sockets.push_back({.fd = child.request.empty() ? -1 : child.socket, .events = POLLIN});
  constexpr int kMilliseconds = 100;
  while (poll(sockets.data(), sockets.size(), kMilliseconds) <= 0) {
    if (!stop_requested()) continue;
    for (const Child& child : children_) kill(child.process, SIGUSR1);
  }
  const auto ready =
      std::ranges::find_if(sockets, [](const pollfd& socket) { return socket.revents; });
  const auto child = children_.begin() + (ready - sockets.begin());
  Done done{std::exchange(child->request, ""), receive_packet(child->socket)};
  if (!done.reply) {
    close(child->socket);
    await(child->process);
    children_.erase(child);
  }
  return done;
}

}  // namespace mhdbench
