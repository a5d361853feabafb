#include "harness/system/signals.hpp"

#include <poll.h>

#include <array>
#include <atomic>

namespace mhdbench {
namespace {

constexpr std::array kStopSignals{SIGTERM, SIGINT, SIGUSR1};

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler has no other state
std::atomic<bool> requested = false;
std::atomic<pid_t> forwarding_target = 0;
int watched_descriptor = -1;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void request_stop(int /*signal*/) {
  requested = true;
  if (const pid_t child = forwarding_target; child != 0) kill(child, SIGUSR1);
}

}  // namespace

sigset_t stop_signals() {
  sigset_t all;
  sigemptyset(&all);
  for (const int number : kStopSignals) sigaddset(&all, number);
  return all;
}

void watch_for_stop_signals() {
  if (requested) return;  // A stop is requested already, so a second SIGINT must end the program.
  for (const int number : kStopSignals) {
    struct sigaction action{};
    action.sa_handler = request_stop;
    action.sa_flags = static_cast<int>(number == SIGINT ? SA_RESTART | SA_RESETHAND : SA_RESTART);
    sigaction(number, &action, nullptr);
  }
  const sigset_t watched = stop_signals();
  pthread_sigmask(SIG_UNBLOCK, &watched, nullptr);
}

void watch_for_stop_at_end_of(int descriptor) { watched_descriptor = descriptor; }

bool stop_requested() {
  pollfd watched{.fd = watched_descriptor, .events = POLLIN};
  return requested || (watched.fd >= 0 && poll(&watched, 1, 0) > 0);
}

void forward_stop_to(pid_t child) {
  forwarding_target = child;
  if (child != 0 && requested) kill(child, SIGUSR1);
}

void survive_file_size_limit() { signal(SIGXFSZ, SIG_IGN); }

}  // namespace mhdbench
