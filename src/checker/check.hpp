// The rules of docs/certificates.md, applied to a certificate that has been read.
#pragma once

#include "certificate.hpp"

namespace checker {

// The rules that failed, each with its first failure. A certificate is valid if there are none.
// Checking goes on after a failure, so no rule may rely on another for memory safety.
class Failures {
 public:
  bool require(bool condition, const std::string& rule, const std::string& complaint) {
    if (!condition) by_rule_.emplace(rule, complaint);
    return condition;
  }
  const std::map<std::string, std::string>& by_rule() const { return by_rule_; }

 private:
  std::map<std::string, std::string> by_rule_;
};

Failures check(const Certificate& certificate, bool allow_assumed_radius);

// Checks the tubes from `start`, and returns a box that holds every solution after the last step.
Box check_steps(const Field& field, Box start, const Steps& steps, const std::string& place,
                Failures& failures);
// Checks that every solution stays within the certificate's radius up to its time.
void check_pieces(const Certificate& certificate, Failures& failures);

}  // namespace checker
