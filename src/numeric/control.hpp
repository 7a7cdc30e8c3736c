// Cancellation and progress for the current thread, so that the mathematics need not carry them.
#pragma once

#include <functional>
#include <string>

namespace carlcert {

/// Installs the callbacks, either of which may be empty, for as long as it lives.
class Control {
 public:
  Control(std::function<bool()> cancelled,
          std::function<void(const std::string&, double)> progress);
  Control(const Control&) = delete;
  Control& operator=(const Control&) = delete;
  ~Control();

  /// Throws Interrupted if the work should stop.
  static void checkpoint();
  /// A checkpoint that also reports progress.
  static void checkpoint(const char* task, double fraction);

 private:
  std::function<bool()> cancelled_;
  std::function<void(const std::string&, double)> progress_;
  const Control* previous_;
};

/// Frees FLINT's caches for this thread. A thread that did arithmetic calls it last.
void release_thread_caches();

}  // namespace carlcert
