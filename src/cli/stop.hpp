// The ways in which a run ends early: Ctrl-C, a timeout, and memory running out.
#pragma once

#include <optional>
#include <string>

namespace carlcert::cli {

/// Makes Ctrl-C a request to stop, and a closed pipe or an oversized file an error to report. A
/// second Ctrl-C, or a failed allocation in GMP or FLINT, exits with status 3 and a message.
void install_stop_handlers();

/// Call it before any thread starts.
void start_timeout(std::optional<double> seconds);

/// Safe from any thread.
bool stop_requested();

/// "interrupted", or what the timeout was.
std::string stop_cause();

/// While it lives, not even a second Ctrl-C exits, so that no temporary file stays behind.
class Undisturbed {
 public:
  Undisturbed();
  Undisturbed(const Undisturbed&) = delete;
  Undisturbed& operator=(const Undisturbed&) = delete;
  ~Undisturbed();
};

inline constexpr const char* out_of_memory =
    "ran out of memory; try a lower degree, fewer digits or fewer jobs";

}  // namespace carlcert::cli
