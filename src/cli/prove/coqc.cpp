#include "cli/prove/coqc.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>

#include "carlcert/errors.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"
#include "report/text.hpp"

namespace carlcert::cli {
namespace {

[[noreturn]] void cannot(std::string_view action, const std::filesystem::path& path, int error) {
  throw Undecided(fmt::format("cannot {} {}: {}", action, path.string(),
                              std::generic_category().message(error)));
}

std::filesystem::path find_coqc() {
  std::string name = environment("COQC");
  if (name.empty()) name = "coqc";
  std::istringstream directories(name.find('/') == std::string::npos ? environment("PATH") : ".");
  for (std::string directory; std::getline(directories, directory, ':');) {
    std::error_code ignored;
    auto path = std::filesystem::absolute(std::filesystem::path(directory) / name, ignored);
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) {
      return path;
    }
  }
  throw Undecided(
      fmt::format("Coq is missing: {} is not found. On Debian, install coq, libcoq-coquelicot, "
                  "libcoq-interval and libcoq-bignums",
                  name));
}

bool reap(pid_t process) {
  int status = 0;
  while (waitpid(process, &status, 0) < 0) {
    if (errno != EINTR) return false;
  }
  return WIFEXITED(status) && WEXITSTATUS(status) == 0;
}

}  // namespace

std::filesystem::path Scratch::temporary_files() {
  std::error_code failure;
  std::filesystem::path path = std::filesystem::temp_directory_path(failure);
  return failure ? "/tmp" : path;
}

Scratch::Scratch(const std::filesystem::path& parent) {
  std::string name = std::filesystem::absolute(parent) / "carlcert-XXXXXX";
  if (mkdtemp(name.data()) == nullptr) cannot("make a directory in", parent, errno);
  path_ = name;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

void Scratch::write(const std::string& name, std::string_view text) const {
  std::ofstream file(path_ / name, std::ios::binary);
  if (!(file << text).flush()) cannot("write", path_ / name, errno);
}

Compiler::Compiler(int jobs) : program_(find_coqc()), jobs_(static_cast<std::size_t>(jobs)) {
  // If it were ignored, the exit status of a run would be lost.
  std::signal(SIGCHLD, SIG_DFL);
}

Compiler::~Compiler() { abandon(); }

void Compiler::abandon() {
  for (const Task& task : running_) {
    kill(task.process, SIGKILL);
    close(task.pipe);
    reap(task.process);
  }
  running_.clear();
  waiting_.clear();
}

void Compiler::add(std::vector<std::string> arguments, std::filesystem::path directory,
                   Listener finished, Listener printed) {
  arguments.insert(arguments.begin(), program_.string());
  waiting_.push_back(
      {std::move(arguments), std::move(directory), std::move(finished), std::move(printed)});
}

void Compiler::start(Task task) {
  std::vector<char*> arguments;
  arguments.reserve(task.arguments.size() + 1);
  for (std::string& argument : task.arguments) arguments.push_back(argument.data());
  arguments.push_back(nullptr);

  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) cannot("start", program_, errno);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&actions, ends[1], STDERR_FILENO);
  posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  // Coq reads and writes in its working directory, so that is never the user's.
  posix_spawn_file_actions_addchdir_np(&actions, task.directory.c_str());
  const int error =
      posix_spawn(&task.process, program_.c_str(), &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  close(ends[1]);
  if (error != 0) {
    close(ends[0]);
    cannot("start", program_, error);
  }
  task.pipe = ends[0];
  running_.push_back(std::move(task));
}

/// Waits briefly for output, and takes that of one run.
void Compiler::receive() {
  std::vector<pollfd> pipes;
  pipes.reserve(running_.size());
  for (const Task& task : running_) pipes.push_back({task.pipe, POLLIN, 0});
  const int ready = poll(pipes.data(), pipes.size(), 100);
  // Ctrl-C reaches coqc too, whose failure is then no verdict.
  if (stop_requested()) throw Interrupted();
  if (ready <= 0) return;
  auto task = running_.begin();
  for (auto pipe = pipes.begin(); pipe->revents == 0; ++pipe) ++task;

  std::array<char, 1U << 16U> buffer{};
  const ssize_t size = read(task->pipe, buffer.data(), buffer.size());
  if (size > 0) {
    task->run.output.append(buffer.data(), static_cast<std::size_t>(size));
    if (task->printed) task->printed(task->run);
  } else if (size == 0 || errno != EINTR) {
    Task ended = std::move(*task);
    running_.erase(task);
    close(ended.pipe);
    ended.run.succeeded = reap(ended.process);
    ended.finished(ended.run);
  }
}

void Compiler::finish(const std::function<void()>& tick) {
  try {
    while (!waiting_.empty() || !running_.empty()) {
      while (!waiting_.empty() && running_.size() < jobs_) {
        Task next = std::move(waiting_.front());
        waiting_.erase(waiting_.begin());
        start(std::move(next));
      }
      receive();
      if (tick) tick();
    }
  } catch (...) {
    abandon();  // Before the runs' directories go.
    throw;
  }
}

std::string error_in(const std::string& output) {
  const std::size_t start = output.rfind("Error:");
  if (start == std::string::npos) return "coqc ended without a result, perhaps for lack of memory";
  std::istringstream words(output.substr(start + std::string_view("Error:").size()));
  std::string line;
  for (std::string word; words >> word;) line.append(line.empty() ? "" : " ").append(word);
  return report::shortened(line, 240);
}

}  // namespace carlcert::cli
