// Runs Coq's compiler, without a shell.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace carlcert::cli {

/// A fresh directory inside `parent`, removed with all that it holds. Throws Undecided.
class Scratch {
 public:
  explicit Scratch(const std::filesystem::path& parent = temporary_files());
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  const std::filesystem::path& path() const { return path_; }
  void write(const std::string& name, std::string_view text) const;

 private:
  static std::filesystem::path temporary_files();

  std::filesystem::path path_;
};

/// Runs of coqc, several at a time. Those that are unfinished at the end are killed.
class Compiler {
 public:
  struct Run {
    std::string output{};  ///< Standard output and standard error, so far.
    bool succeeded = false;
  };
  using Listener = std::function<void(const Run&)>;

  /// Takes $COQC, or coqc from the PATH. Throws Undecided if there is none.
  explicit Compiler(int jobs);
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  ~Compiler();

  const std::filesystem::path& program() const { return program_; }

  /// Queues a run in `directory`. `finished` may queue more.
  void add(std::vector<std::string> arguments, std::filesystem::path directory, Listener finished,
           Listener printed = {});

  /// Does every run, and calls `tick` now and then. Throws Interrupted if asked to stop.
  void finish(const std::function<void()>& tick = {});

 private:
  struct Task {
    std::vector<std::string> arguments{};
    std::filesystem::path directory{};
    Listener finished{};
    Listener printed{};
    pid_t process = 0;
    int pipe = -1;
    Run run{};
  };

  void start(Task task);
  void receive();
  void abandon();

  std::filesystem::path program_;
  std::size_t jobs_;
  std::vector<Task> waiting_;
  std::vector<Task> running_;
};

/// What Coq printed from its last "Error" on, as one short line.
std::string error_in(const std::string& output);

}  // namespace carlcert::cli
