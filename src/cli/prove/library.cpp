#include "cli/prove/library.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/file.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <chrono>
#include <set>
#include <thread>

#include "carlcert/errors.hpp"
#include "cli/stop.hpp"
#include "cli/terminal.hpp"

namespace carlcert::cli {
namespace {

/// Empty if there is none that can be written.
std::filesystem::path cache_directory() {
  std::filesystem::path path = environment("CARLCERT_CACHE");
  for (const auto& [name, below] :
       {std::pair("XDG_CACHE_HOME", "carlcert"), {"HOME", ".cache/carlcert"}}) {
    const std::filesystem::path base = environment(name);
    if (path.empty() && base.is_absolute()) path = base / below;
  }
  std::error_code ignored;
  std::filesystem::create_directories(path, ignored);
  const bool usable =
      std::filesystem::is_directory(path, ignored) && access(path.c_str(), W_OK) == 0;
  return usable ? std::filesystem::absolute(path) : "";
}

/// Differs with the sources and with Coq.
std::string library_name(Compiler& compiler) {
  std::string key = compiler.program().string();
  compiler.add({"--version"}, "/", [&](const Compiler::Run& run) { key += run.output; });
  compiler.finish();
  for (const LibrarySource& source : library_sources()) key.append(source.name).append(source.text);
  return fmt::format("proofs-{:016x}", std::hash<std::string>()(key));
}

/// Keeps two runs from doing the same work. Correctness rests on an atomic rename instead.
class BuildLock {
 public:
  explicit BuildLock(const std::string& path)
      : file_(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666)) {}
  BuildLock(const BuildLock&) = delete;
  BuildLock& operator=(const BuildLock&) = delete;
  ~BuildLock() {
    if (file_ >= 0) close(file_);
  }

  void wait() const {
    for (bool told = false; flock(file_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK;
         told = true) {
      if (!told) tell("waiting for another run, which is compiling the Coq library");
      if (stop_requested()) throw Interrupted();
      std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
  }

 private:
  int file_;
};

void compile_library(Compiler& compiler, const Scratch& directory) {
  const std::vector<LibrarySource> sources = library_sources();
  std::set<std::string_view> started;
  std::set<std::string_view> compiled;
  const auto is_compiled = [&](std::string_view name) { return compiled.contains(name); };
  const std::function<void()> start_ready = [&] {
    for (const LibrarySource& source : sources) {
      if (!std::ranges::all_of(source.needs, is_compiled)) continue;
      if (!started.insert(source.name).second) continue;
      const std::string file = fmt::format("{}.v", source.name);
      directory.write(file, source.text);
      compiler.add({"-q", "-noglob", "-Q", ".", "Carlcert", file}, directory.path(),
                   [&, file, name = source.name](const Compiler::Run& run) {
                     if (!run.succeeded) {
                       throw Undecided(fmt::format(
                           "the Coq library, which needs Coquelicot, Interval and Bignums, does "
                           "not compile: {}: {}",
                           file, error_in(run.output)));
                     }
                     compiled.insert(name);
                     start_ready();
                   });
    }
  };
  start_ready();
  compiler.finish([&] {
    show_progress("compiling the Coq library",
                  static_cast<double>(compiled.size()) / static_cast<double>(sources.size()));
  });
}

}  // namespace

Library::Library(Compiler& compiler) : compiler_(compiler) {
  if (const std::string given = environment("CARLCERT_PROOFS"); !given.empty()) {
    path_ = std::filesystem::absolute(given);
    return;
  }
  std::filesystem::path cache = cache_directory();
  if (cache.empty()) {
    tell("no cache can be written; set CARLCERT_CACHE to keep the compiled Coq library");
    cache = uncached_.emplace().path();
  }
  path_ = cache / library_name(compiler);
  may_be_stale_ = true;
  if (!std::filesystem::exists(path_)) build(false);
}

bool Library::rebuild() {
  if (!may_be_stale_) return false;
  build(true);
  return true;
}

void Library::build(bool replace) {
  const BuildLock lock(path_.string() + ".lock");
  lock.wait();
  if (!replace && std::filesystem::exists(path_)) return;
  tell(fmt::format("compiling the Coq library into {}, which takes a minute or two the first time",
                   path_.string()));
  const Scratch work(path_.parent_path());
  compile_library(compiler_, work);
  std::error_code failure;
  if (replace) std::filesystem::remove_all(path_, failure);
  std::filesystem::rename(work.path(), path_, failure);
  if (!std::filesystem::exists(path_)) {
    throw Undecided(fmt::format("cannot write {}: {}", path_.string(), failure.message()));
  }
  may_be_stale_ = false;
}

}  // namespace carlcert::cli
