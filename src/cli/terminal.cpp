#include "cli/terminal.hpp"

#include <fmt/core.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdio>
#include <cstdlib>

#include "report/text.hpp"

namespace carlcert::cli {
namespace {

bool progress_shown = false;

std::size_t columns_on(int stream) {
  winsize window{};
  const bool known = ioctl(stream, TIOCGWINSZ, &window) == 0 && window.ws_col >= 20;
  return known ? window.ws_col : report::Style().width;
}

/// Overwrites the current line with spaces, which needs no escape codes.
void replace_line(const std::string& text) {
  const std::size_t room = std::min<std::size_t>(columns_on(STDERR_FILENO), 80) - 1;
  const std::string line = report::shortened(text, room);
  const std::string blank(room - report::display_width(line), ' ');
  std::fputs(fmt::format("\r{}{}\r", line, blank).c_str(), stderr);
}

}  // namespace

std::string environment(const char* variable) {
  const char* value = std::getenv(variable);
  return value == nullptr ? "" : value;
}

report::Style terminal_style() {
  report::Style style;
  if (isatty(STDOUT_FILENO) == 0) return style;
  style.width = std::min<std::size_t>(columns_on(STDOUT_FILENO), 120);
  style.colour = environment("NO_COLOR").empty() && environment("TERM") != "dumb";
  return style;
}

void show_progress(const std::string& task, double fraction) {
  using namespace std::chrono_literals;
  static const bool on_terminal = isatty(STDERR_FILENO) != 0;
  if (!on_terminal) return;
  const auto now = std::chrono::steady_clock::now();
  static auto next = now + 300ms;
  if (now < next) return;
  next = now + 100ms;
  progress_shown = true;
  replace_line(fmt::format("{:3.0f}% {}", 100 * std::clamp(fraction, 0.0, 1.0), task));
}

void clear_progress() {
  if (progress_shown) replace_line("");
  progress_shown = false;
}

void tell(const std::string& message) {
  clear_progress();
  std::string text = "carlcert: ";
  for (std::size_t start = 0, end = 0; start <= message.size(); start = end + 1) {
    end = std::min(message.find('\n', start), message.size());
    text.append(report::printable(message.substr(start, end - start))).push_back('\n');
  }
  std::fputs(text.c_str(), stderr);
}

}  // namespace carlcert::cli
