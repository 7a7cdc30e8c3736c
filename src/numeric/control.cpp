#include "numeric/control.hpp"

#include <utility>

#include "carlcert/errors.hpp"
#include "numeric/flint.hpp"

namespace carlcert {
namespace {

thread_local const Control* current_control = nullptr;

}  // namespace

Control::Control(std::function<bool()> cancelled,
                 std::function<void(const std::string&, double)> progress)
    : cancelled_(std::move(cancelled)),
      progress_(std::move(progress)),
      previous_(std::exchange(current_control, this)) {}

Control::~Control() { current_control = previous_; }

void Control::checkpoint() {
  const Control* control = current_control;
  if (control != nullptr && control->cancelled_ && control->cancelled_()) throw Interrupted();
}

void Control::checkpoint(const char* task, double fraction) {
  checkpoint();
  const Control* control = current_control;
  if (control != nullptr && control->progress_) control->progress_(task, fraction);
}

void release_thread_caches() { flint_cleanup(); }

}  // namespace carlcert
