#include "harness/system/signals.hpp"

#include <atomic>
#include <csignal>

namespace mhdbench {
namespace {

// NOLINTBEGIN(cppcoreguidelines-avoid-non-const-global-variables): a handler has no other state
std::atomic<bool> requested = false;
std::atomic<pid_t> listener = 0;
// NOLINTEND(cppcoreguidelines-avoid-non-const-global-variables)

void request_stop(int /*signal*/) {
  requested = true;
  if (const pid_t child = listener; child != 0) kill(child, SIGUSR1);
}

}  // namespace

void watch_for_stop_signals() {
  sigset_t watched;
  sigemptyset(&watched);
  for (const int number : {SIGTERM, SIGINT, SIGUSR1}) {
    struct sigaction action{};
    action.sa_handler = request_stop;
    action.sa_flags = static_cast<int>(number == SIGINT ? SA_RESTART | SA_RESETHAND : SA_RESTART);
    sigaction(number, &action, nullptr);
    sigaddset(&watched, number);
  }
  pthread_sigmask(SIG_UNBLOCK, &watched, nullptr);
  struct sigaction ignore{};
  ignore.sa_handler = SIG_IGN;
  sigaction(SIGXFSZ, &ignore, nullptr);
}

bool stop_requested() { return requested; }

void forward_stop_to(pid_t child) {
  listener = child;
  if (child != 0 && requested) kill(child, SIGUSR1);
}

}  // namespace mhdbench
