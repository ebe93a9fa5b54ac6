#include "gridproof/properties/outside/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <optional>
#include <set>
#include <sstream>
#include <system_error>
#include <utility>

namespace gridproof::properties {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kTailBytes = 8192;
constexpr int kPollMilliseconds = 10;

/// Adds the processes of `session`, and the children of those in `family`. Returns whether it found new ones.
bool find_relatives(pid_t session, std::set<pid_t>& family) {
  const std::size_t known = family.size();
  std::error_code error;
  for (fs::directory_iterator entry("/proc", error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    const pid_t pid = std::atoi(entry->path().filename().c_str());
    std::string line;
    if (pid <= 0 || !std::getline(std::ifstream(entry->path() / "stat"), line, '\0')) continue;
    // The program's name, in brackets, may hold anything.
    std::istringstream fields(line.substr(line.rfind(')') + 1));
    char state = 0;
    pid_t parent = 0;
    pid_t group = 0;
    pid_t its_session = 0;
    if (!(fields >> state >> parent >> group >> its_session)) continue;
    if (its_session == session || family.contains(parent)) family.insert(pid);
  }
  return family.size() > known;
}

class Child {
 public:
  explicit Child(const std::vector<std::string>& arguments) {
    // While SIGCHLD is ignored, as a parent may have left it, a child's ending cannot be learnt.
    struct sigaction inherited{};
    if (sigaction(SIGCHLD, nullptr, &inherited) == 0 && inherited.sa_handler == SIG_IGN)
      std::signal(SIGCHLD, SIG_DFL);
    std::array<int, 2> ends{};
    // Close-on-exec, or the child of another thread would hold this pipe open.
    if (pipe2(ends.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "no pipe");
    output_ = ends[0];
    const int error = spawn(arguments, ends[1]);
    close(ends[1]);
    if (error == 0) {
      ended_ = static_cast<int>(syscall(SYS_pidfd_open, pid_, 0));
      return;
    }
    close(output_);
    throw NotStarted(error, std::generic_category(), "cannot start " + arguments.front());
  }

  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  /// The child is reaped only here, so until now no other process can have been given its number.
  ~Child() {
    kill(-pid_, SIGKILL);
    while (waitpid(pid_, nullptr, 0) < 0 && errno == EINTR) {
    }
    for (const int descriptor : {output_, ended_}) {
      if (descriptor >= 0) close(descriptor);
    }
  }

  /// Appends what has been written, waiting a little for it or for the end if `wait`. Returns the number of
  /// bytes.
  std::size_t read_into(std::string& tail, bool wait) {
    std::array wanted{pollfd{output_, POLLIN, 0}, pollfd{ended_, POLLIN, 0}};
    const int milliseconds = output_ < 0 && ended_ < 0 ? 1 : kPollMilliseconds;
    if (poll(wanted.data(), wanted.size(), wait ? milliseconds : 0) <= 0 || wanted[0].revents == 0) return 0;
    std::array<char, 1 << 16> buffer;
    const ssize_t count = read(output_, buffer.data(), buffer.size());
    // A closed pipe is always ready, so it cannot be waited on.
    if (count == 0) close(std::exchange(output_, -1));
    if (count <= 0) return 0;
    tail.append(buffer.data(), count);
    if (tail.size() > kTailBytes) tail.erase(0, tail.size() - kTailBytes);
    return count;
  }

  std::optional<std::pair<ProcessEnding, int>> ending() const {
    siginfo_t info{};
    if (waitid(P_PID, pid_, &info, WEXITED | WNOHANG | WNOWAIT) != 0 && errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "cannot wait for a process");
    }
    if (info.si_pid == 0) return std::nullopt;
    return std::pair(info.si_code == CLD_EXITED ? ProcessEnding::Exited : ProcessEnding::Signalled,
                     info.si_status);
  }

  /// All are frozen before any is killed: a frozen process starts no more, and its children stay its own.
  void kill_family() const {
    std::set<pid_t> family{pid_};
    do {
      for (const pid_t member : family) kill(member, SIGSTOP);
    } while (find_relatives(pid_, family));
    for (const pid_t member : family) kill(member, SIGKILL);
  }

 private:
  int spawn(std::vector<std::string> arguments, int output) {
    std::vector<char*> words;
    words.reserve(arguments.size() + 1);
    for (std::string& argument : arguments) words.push_back(argument.data());
    words.push_back(nullptr);

    posix_spawn_file_actions_t files;
    posix_spawn_file_actions_init(&files);
    posix_spawn_file_actions_adddup2(&files, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&files, output, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    // A signal that this process ignores or blocks would otherwise stay so in the child.
    sigset_t every_signal;
    sigfillset(&every_signal);
    posix_spawnattr_t attributes;
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &every_signal);
    sigset_t no_signal;
    sigemptyset(&no_signal);
    posix_spawnattr_setsigmask(&attributes, &no_signal);
    posix_spawnattr_setflags(&attributes,
                             POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF | POSIX_SPAWN_SETSIGMASK);

    const int error = posix_spawnp(&pid_, words.front(), &files, &attributes, words.data(), environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&files);
    return error;
  }

  pid_t pid_ = 0;
  int output_ = -1;
  int ended_ = -1;  // readable once the child has ended; absent on an old kernel
};

bool larger_than(const fs::path& file, std::uintmax_t bytes) {
  std::error_code error;
  const std::uintmax_t size = fs::file_size(file, error);
  return !error && size > bytes;
}

}  // namespace

ProcessResult run_process(const std::vector<std::string>& arguments, const ProcessLimits& limits) {
  Child child(arguments);
  ProcessResult result;
  for (std::uintmax_t written = 0;;) {
    const auto ended = child.ending();
    const std::size_t count = child.read_into(result.tail, !ended);
    written += count;
    const bool flooded = written > limits.output_bytes || larger_than(limits.watched, limits.output_bytes);
    if (ended && count == 0 && !flooded) {
      std::tie(result.ending, result.code) = *ended;
      return result;
    }
    if (flooded || limits.budget.spent()) {
      child.kill_family();
      result.ending = flooded ? ProcessEnding::Flooded : ProcessEnding::OutOfTime;
      return result;
    }
  }
}

}  // namespace gridproof::properties
