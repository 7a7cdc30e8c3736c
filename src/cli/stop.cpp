#include "cli/stop.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <chrono>
#include <csignal>
#include <cstdlib>
#include <string_view>

#include "cli/commands.hpp"
#include "numeric/flint.hpp"

namespace carlcert::cli {
namespace {

using Clock = std::chrono::steady_clock;

std::atomic<Clock::rep> first_signal{0};
std::atomic<bool> undisturbed{false};
std::optional<double> timeout_seconds;
Clock::time_point timeout_start;

/// Uses only what a signal handler may.
[[noreturn]] void exit_at_once(std::string_view why) {
  // One write, as several threads may fail together.
  constexpr std::string_view prefix = "carlcert: ";
  std::array<char, 200> line{};
  std::size_t size = prefix.copy(line.data(), prefix.size());
  size += why.copy(line.data() + size, line.size() - size - 1);
  line[size++] = '\n';
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), size);
  _exit(static_cast<int>(Exit::undecided));
}

void on_interrupt(int /*signal*/) {
  const Clock::rep now = Clock::now().time_since_epoch().count();
  Clock::rep first = 0;
  if (first_signal.compare_exchange_strong(first, now) || undisturbed) return;
  // timeout(1) and some shells deliver one request twice, to the process and to its group.
  if (Clock::duration(now - first) > std::chrono::milliseconds(200)) exit_at_once("interrupted");
}

/// GMP and FLINT abort on a null pointer, and an exception cannot pass through them.
void* allocated(void* memory, bool wanted) {
  if (memory == nullptr && wanted) exit_at_once(out_of_memory);
  return memory;
}

void* allocate(std::size_t size) { return allocated(std::malloc(size), size > 0); }

void* allocate_zeroed(std::size_t count, std::size_t size) {
  return allocated(std::calloc(count, size), count > 0 && size > 0);
}

void* reallocate(void* old, std::size_t size) {
  return allocated(std::realloc(old, size), size > 0);
}

}  // namespace

void install_stop_handlers() {
  struct sigaction action {};
  action.sa_handler = on_interrupt;
  for (const int signal : {SIGINT, SIGTERM}) sigaction(signal, &action, nullptr);
  action.sa_handler = SIG_IGN;
  for (const int signal : {SIGPIPE, SIGXFSZ}) sigaction(signal, &action, nullptr);

  mp_set_memory_functions(
      allocate, [](void* old, std::size_t, std::size_t size) { return reallocate(old, size); },
      nullptr);
  __flint_set_memory_functions(allocate, allocate_zeroed, reallocate, std::free);
}

void start_timeout(std::optional<double> seconds) {
  timeout_seconds = seconds;
  timeout_start = Clock::now();
}

bool stop_requested() {
  if (first_signal != 0) return true;
  return timeout_seconds &&
         std::chrono::duration<double>(Clock::now() - timeout_start).count() >= *timeout_seconds;
}

std::string stop_cause() {
  if (first_signal != 0 || !timeout_seconds) return "interrupted";
  return fmt::format("the timeout of {} s ran out", *timeout_seconds);
}

Undisturbed::Undisturbed() { undisturbed = true; }
Undisturbed::~Undisturbed() { undisturbed = false; }

}  // namespace carlcert::cli
