// What a child process costs, in CPU time and peak memory.
#pragma once

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace gridproof {

struct Usage {
  double seconds = 0;
  double bytes = 0;
};

/// A child inherits its parent's peak memory, so large inputs should be made in one too.
inline Usage in_child(const std::function<void()>& work) {
  const pid_t child = fork();
  if (child == 0) {
    work();
    _exit(0);
  }
  int status = 0;
  rusage usage{};
  if (wait4(child, &status, 0, &usage) != child || status != 0)
    throw std::runtime_error("a child process failed");
  const auto seconds = [](timeval t) {
    return static_cast<double>(t.tv_sec) + static_cast<double>(t.tv_usec) / 1e6;
  };
  return {seconds(usage.ru_utime) + seconds(usage.ru_stime), 1024.0 * static_cast<double>(usage.ru_maxrss)};
}

/// The quickest of some runs of a command, each of which must exit with 0.
inline Usage least_cost(std::vector<std::string> command, std::size_t runs) {
  std::vector<char*> arguments(command.size() + 1);
  std::ranges::transform(command, arguments.begin(), [](std::string& word) { return word.data(); });
  std::vector<Usage> costs(runs);
  std::ranges::generate(costs, [&] {
    return in_child([&] {
      dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
      execvp(arguments.front(), arguments.data());
      _exit(127);
    });
  });
  return *std::ranges::min_element(costs, {}, &Usage::seconds);
}

}  // namespace gridproof
