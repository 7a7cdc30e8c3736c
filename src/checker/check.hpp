// The rules of docs/certificate-format.md, applied to a certificate that has been read.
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

// Checks the tubes from `start`, in which missing sides are 0, and returns a box that holds every
// solution after the last step.
Box check_steps(const Field& field, Box start, const Steps& steps, const std::string& place,
                Failures& failures);
Curve along(const Polynomial& polynomial, const std::vector<Curve>& curve);
// Encloses the partial derivatives that are not identically zero.
std::map<std::size_t, Interval> gradient(const Polynomial& polynomial, const Box& region);

// True only if the field points outward on no face of [-r,r]^n, or of the box.
bool is_ball(const Field& field, const Rational& r);
bool is_trap(const Field& field, const Box& trap);

// True only if it holds on all of a valid step's tube, or on all of a box.
bool stays_in(const Field& outputs, const Step& step, const Box& box);
bool stays_within(const System& system, const Step& step, const Rational& level);
bool avoids(const Inequalities& set, const Step& step);
bool lies_in(const Inequalities& set, const Box& box);
bool size_is(const System& system, const Box& box, Relation relation, const Rational& level);

}  // namespace checker
