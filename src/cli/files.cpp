#include "cli/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>

#include "carlcert/errors.hpp"
#include "language/strings.hpp"

namespace carlcert::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail_to_write(const std::string& path, int code) {
  throw InputError({path}, "cannot write: " + std::generic_category().message(code));
}

/// Where the path leads, through links that may dangle.
fs::path destination(fs::path path) {
  std::error_code ignored;
  constexpr int most_links = 40;
  for (int i = 0; i < most_links && fs::is_symlink(path, ignored); ++i) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  const fs::path whole = fs::weakly_canonical(fs::absolute(path, ignored), ignored);
  return whole.empty() ? path : whole;
}

/// The standard stream that is open on this file, or -1. Replacing the file would lose its text.
int stream_on(const struct stat& file) {
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open {};
    if (fstat(stream, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) {
      return stream;
    }
  }
  return -1;
}

/// Returns 0, or the error's code.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(written);
    } else if (errno == EAGAIN) {
      pollfd ready{descriptor, POLLOUT, 0};
      poll(&ready, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void write_and_close(int descriptor, const std::string& path, std::string_view text, bool sync) {
  if (descriptor < 0) fail_to_write(path, errno);
  int code = write_all(descriptor, text);
  if (code == 0 && sync && fsync(descriptor) != 0 && errno != EINVAL) code = errno;
  if (close(descriptor) != 0 && code == 0) code = errno;
  if (code != 0) fail_to_write(path, code);
}

mode_t new_file_mode() {
  const mode_t mask = umask(0);
  umask(mask);
  return 0666 & ~mask;
}

void require_open_directory(const fs::path& directory, const std::string& path) {
  if (access(directory.c_str(), W_OK | X_OK) != 0) fail_to_write(path, errno);
  std::error_code ignored;
  if (!fs::is_directory(directory, ignored)) fail_to_write(path, ENOTDIR);
}

}  // namespace

std::string extension_of(const std::string& path) {
  return lower_case(fs::path(path).extension().string());
}

bool same_file(const std::string& a, const std::string& b) {
  std::error_code ignored;
  if (fs::exists(a, ignored))
    return fs::is_regular_file(a, ignored) && fs::equivalent(a, b, ignored);
  return !fs::exists(b, ignored) && destination(a) == destination(b);
}

void check_writable_file(const std::string& path) {
  if (path.empty()) throw InputError({}, "the name of an output file is empty");
  struct stat file {};
  if (stat(path.c_str(), &file) == 0) {
    if (S_ISDIR(file.st_mode)) fail_to_write(path, EISDIR);
    if (stream_on(file) >= 0) return;
    if (access(path.c_str(), W_OK) != 0) fail_to_write(path, errno);
    if (!S_ISREG(file.st_mode)) return;
  } else if (errno != ENOENT) {
    fail_to_write(path, errno);
  }
  require_open_directory(destination(path).parent_path(), path);
}

void check_writable_directory(const std::string& path) {
  if (path.empty()) throw InputError({}, "the name of an output directory is empty");
  std::error_code ignored;
  fs::path nearest = destination(path);
  while (nearest.has_relative_path() && !fs::exists(nearest, ignored)) {
    nearest = nearest.parent_path();
  }
  if (!fs::is_directory(nearest, ignored)) fail_to_write(path, ENOTDIR);
  require_open_directory(nearest, path);
}

void make_directory(const std::string& path) {
  std::error_code failure;
  fs::create_directories(path, failure);
  if (failure) fail_to_write(path, failure.value());
}

void write_standard_output(std::string_view text) {
  if (const int code = write_all(STDOUT_FILENO, text)) fail_to_write("standard output", code);
}

FileBatch::~FileBatch() {
  for (const Staged& file : staged_) unlink(file.temporary.c_str());
}

void FileBatch::add(const std::string& path, std::string_view text) {
  check_writable_file(path);
  struct stat old {};
  const bool exists = stat(path.c_str(), &old) == 0;
  if (const int stream = exists ? stream_on(old) : -1; stream >= 0) {
    if (const int code = write_all(stream, text)) fail_to_write(path, code);
    return;
  }
  if (exists && !S_ISREG(old.st_mode)) {
    write_and_close(open(path.c_str(), O_WRONLY | O_CLOEXEC), path, text, false);
    return;
  }
  const fs::path target = destination(path);
  staged_.push_back({(target.parent_path() / ".carlcert-XXXXXX").string(), target.string()});
  const int descriptor = mkstemp(staged_.back().temporary.data());
  if (descriptor < 0) {
    const int code = errno;
    staged_.pop_back();
    fail_to_write(path, code);
  }
  fchmod(descriptor, exists ? old.st_mode & 0777 : new_file_mode());
  write_and_close(descriptor, path, text, true);
}

void FileBatch::commit() {
  while (!staged_.empty()) {
    const Staged& file = staged_.back();
    if (rename(file.temporary.c_str(), file.target.c_str()) != 0) fail_to_write(file.target, errno);
    staged_.pop_back();
  }
}

}  // namespace carlcert::cli
