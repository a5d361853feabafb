// A supervisor process stands between the caller and the program. It adopts the program's orphans,
// so none can escape by starting a session of its own, and it survives if the caller is killed.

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

#include "harness/system/rank_sockets.hpp"
#include "harness/system/signals.hpp"
#include "harness/system/stopwatch.hpp"
#include "solver/errors.hpp"

namespace mhdbench {
namespace {

/// Closes the descriptors that an exec would close. Ranks may outlive their command, and must not
/// keep its locks held.
void close_inherited_files(int except) {
  std::vector<int> descriptors;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator("/proc/self/fd", ignored))
    descriptors.push_back(std::stoi(entry.path().filename()));
  for (const int descriptor : descriptors) {
    if (descriptor != except && fcntl(descriptor, F_GETFD) == FD_CLOEXEC) close(descriptor);
  }
}

[[noreturn]] void exec_program(Supervised program) noexcept {
  // A batch system signals every process of a job, so the stop signals are blocked for our ranks. A
  // rank unblocks them once it can handle them, and mpiexec never does.
  sigset_t blocked = stop_signals();
  if (!program.ranks) sigemptyset(&blocked);
  for (const int number : {SIGTERM, SIGINT, SIGUSR1, SIGXFSZ}) signal(number, SIG_DFL);
  if (program.ranks) survive_file_size_limit();
  pthread_sigmask(SIG_SETMASK, &blocked, nullptr);
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (!program.log.empty())
    dup2(open(program.log.c_str(), O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666), STDERR_FILENO);
  dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
  dup2(STDERR_FILENO, STDOUT_FILENO);
  if (chdir(program.directory.c_str()) == 0) {
    if (program.body) {
      close_inherited_files(-1);
      _exit(program.body());
    }
    execvpe(program.arguments.front().c_str(), as_pointers(program.arguments).data(),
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

/// The children of a killed child become children of this process, so it kills until none is left.
void kill_descendants() {
  while (waitpid(-1, nullptr, WNOHANG) >= 0) {
    kill_children();
    usleep(1000);
  }
}

double seconds_of(const timeval& time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

SupervisedEnd run_and_watch(const Supervised& program, const sigset_t& awaited) {
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::optional<RankSockets> sockets;
  if (program.ranks) sockets.emplace(program.ranks->socket_name, program.ranks->count);
  const Stopwatch watch;
  const pid_t child = fork();
  if (child == 0) exec_program(program);
  SupervisedEnd end{.process = {child < 0 ? kNotStarted : 0}};
  bool stop = false;
  for (int status = 0; child > 0;) {
    if (waitpid(child, &status, WNOHANG) == child) {
      end.process = end_from(status);
      break;
    }
    if (sockets) sockets->update(stop);
    const double left = program.timeout > 0 ? program.timeout - watch.seconds() : 1;
    end.timed_out = left <= 0 || (sockets && sockets->stalled());
    if (end.timed_out || (stop && !sockets)) {
      end.process.signal = SIGKILL;
      break;
    }
    const timespec pause{0, std::lround(1e9 * std::min(left, stop ? 0.02 : 0.5))};
    const int received = sigtimedwait(&awaited, nullptr, &pause);
    stop = stop || (received > 0 && received != SIGCHLD);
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
  sigset_t awaited = stop_signals();
  sigaddset(&awaited, SIGCHLD);
  sigset_t before;
  std::array<int, 2> report{};
  const pid_t parent = getpid();
  pthread_sigmask(SIG_BLOCK, &awaited, &before);
  const pid_t supervisor = pipe2(report.data(), O_CLOEXEC) == 0 ? fork() : -1;
  if (supervisor == 0) {
    // The supervisor has its own session, so Ctrl-C reaches the program only through the caller.
    setsid();
    prctl(PR_SET_PDEATHSIG, SIGTERM);
    if (getppid() != parent) _exit(1);
    if (program.ranks) close_inherited_files(report[1]);
    const SupervisedEnd end = run_and_watch(program, awaited);
    _exit(write(report[1], &end, sizeof(end)) < 0 ? 1 : 0);
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  if (supervisor < 0) {
    throw RunError("cannot start " + program.arguments.front() + ": " +
                   std::generic_category().message(errno));
  }
  close(report[1]);
  forward_stop_to(supervisor);
  const ProcessEnd supervisors_end = await(supervisor);
  forward_stop_to(0);
  SupervisedEnd end;
  if (read(report[0], &end, sizeof(end)) != sizeof(end)) end = {supervisors_end};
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
