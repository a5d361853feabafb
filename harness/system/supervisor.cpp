// A keeper process stands between this one and the program. It adopts the program's orphans, so
// none can leave by starting a session of its own, and it outlives a kill of this process.

#include "harness/system/supervisor.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cmath>
#include <csignal>
#include <fstream>
#include <sstream>

#include "harness/system/signals.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

[[noreturn]] void become(Supervised program) {
  sigset_t none;
  sigemptyset(&none);
  for (const int number : {SIGTERM, SIGINT, SIGUSR1, SIGXFSZ}) signal(number, SIG_DFL);
  pthread_sigmask(SIG_SETMASK, &none, nullptr);
  setpgid(0, 0);
  const int log = open(program.log.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(log, STDOUT_FILENO);
  dup2(log, STDERR_FILENO);
  if (chdir(program.directory.c_str()) == 0) {
    execve(program.arguments.front().c_str(), as_pointers(program.arguments).data(),
           as_pointers(program.environment).data());
  }
  perror(program.arguments.front().c_str());
  _exit(kNotStarted);
}

void kill_children() {
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc", ignored)) {
    std::string line;
    std::getline(std::ifstream(entry.path() / "stat"), line, '\0');
    pid_t process = 0;
    char state = 0;
    pid_t parent = 0;
    std::istringstream(line) >> process;
    std::istringstream(line.substr(line.rfind(')') + 1)) >> state >> parent;
    if (process > 0 && parent == getpid()) kill(process, SIGKILL);
  }
}

/// Each child that dies hands its own children on to this process.
void kill_descendants() {
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    kill_children();
    usleep(1000);
  }
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

SupervisedEnd keep(const Supervised& program, const sigset_t& awaited) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  const Stopwatch watch;
  const pid_t child = fork();
  if (child == 0) become(program);
  SupervisedEnd end{.process = {child < 0 ? kNotStarted : 0}};
  for (int status = 0; child > 0;) {
    if (waitpid(child, &status, WNOHANG) == child) {
      end.process = end_from(status);
      break;
    }
    const double left = program.timeout > 0 ? program.timeout - watch.seconds() : 1;
    end.timed_out = left <= 0;
    const timespec pause{0, std::lround(1e9 * std::clamp(left, 0.0, 0.5))};
    const int received = sigtimedwait(&awaited, nullptr, &pause);
    if (end.timed_out || (received > 0 && received != SIGCHLD)) {
      end.process.signal = SIGKILL;
      break;
    }
  }
  end.wall_seconds = watch.seconds();
  kill_descendants();
  rusage usage{};
  getrusage(RUSAGE_CHILDREN, &usage);
  end.processor_seconds = seconds_of(usage.ru_utime) + seconds_of(usage.ru_stime);
  return end;
}

}  // namespace

SupervisedEnd supervise(const Supervised& program) {
  sigset_t awaited;
  sigset_t before;
  sigemptyset(&awaited);
  for (const int number : {SIGCHLD, SIGTERM, SIGUSR1}) sigaddset(&awaited, number);
  std::array<int, 2> report{};
  const pid_t parent = getpid();
  pthread_sigmask(SIG_BLOCK, &awaited, &before);
  const pid_t keeper = pipe2(report.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (keeper == 0) {
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent) _exit(1);
    const SupervisedEnd end = keep(program, awaited);
    _exit(write(report[1], &end, sizeof(end)) < 0 ? 1 : 0);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (keeper < 0) {
    throw RunError("cannot start " + program.arguments.front() + ": " +
                   std::generic_category().message(errno));
  }
  close(report[1]);
  const ProcessEnd keepers_end = await(keeper);
  SupervisedEnd end;
  if (read(report[0], &end, sizeof(end)) != sizeof(end)) end = {keepers_end};
  close(report[0]);
  return end;
}

std::vector<std::string> current_environment() {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable)
    variables.emplace_back(*variable);
  return variables;
}

}  // namespace mhdbench
