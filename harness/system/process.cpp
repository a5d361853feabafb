#include "harness/system/process.hpp"

#include <sys/wait.h>

#include <cerrno>

namespace mhdbench {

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
