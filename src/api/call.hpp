// What every call of the public API sets up from its options.
#pragma once

#include "api/outcomes.hpp"
#include "bounds/method.hpp"
#include "carlcert/carlcert.hpp"
#include "numeric/control.hpp"

namespace carlcert {

/// While it lives, this thread obeys the options' callbacks and has a suitable working precision.
class Call {
 public:
  /// Throws InputError for bad options.
  explicit Call(const Options& options);

  const Options& options() const { return options_; }
  int digits() const { return digits_; }
  const Accuracy& accuracy() const { return accuracy_; }
  /// The requested methods, in the order of the table.
  const std::vector<const Method*>& chosen() const { return chosen_; }

  /// Runs work(0), …, work(count − 1) on the options' number of threads, and returns false if that
  /// was cancelled. If several throw, the exception is that of the lowest index.
  bool for_each(const char* label, std::size_t count,
                const std::function<void(std::size_t)>& work) const;

 private:
  const Options& options_;
  int digits_;
  Accuracy accuracy_;
  std::vector<const Method*> chosen_;
  Control control_;
  Precision precision_;
};

}  // namespace carlcert
