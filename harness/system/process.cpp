#include "harness/system/process.hpp"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "solver/errors.hpp"

namespace mhdbench {

ProcessEnd run_process(const std::vector<std::string>& arguments,
                       const std::filesystem::path& directory) {
  std::vector<std::string> copies = arguments;
  std::vector<char*> pointers = as_pointers(copies);

  const pid_t child = fork();
  if (child < 0) {
    throw RunError("cannot start " + arguments.front() + ": " +
                   std::generic_category().message(errno));
  }
  if (child == 0) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    dup2(open("/dev/null", O_RDONLY | O_CLOEXEC), STDIN_FILENO);
    dup2(STDERR_FILENO, STDOUT_FILENO);
    if (directory.empty() || chdir(directory.c_str()) == 0) execvp(pointers[0], pointers.data());
    _exit(kNotStarted);
  }
  return await(child);
}

std::vector<char*> as_pointers(std::vector<std::string>& words) {
  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  return pointers;
}

ProcessEnd end_from(int wait_status) {
  return WIFSIGNALED(wait_status) ? ProcessEnd{.signal = WTERMSIG(wait_status)}
                                  : ProcessEnd{WEXITSTATUS(wait_status)};
}

ProcessEnd await(pid_t child) {
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  return end_from(status);
}

}  // namespace mhdbench
