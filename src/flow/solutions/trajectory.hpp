// The solutions of x' = f(x): where they end, and how large they get.
#pragma once

#include "flow/supremum/survey.hpp"

namespace carlcert {

/// sup ‖x‖∞ over [0,T], and x(T) if `needs_final`, which takes a finite T.
Survey follow(const Ivp& ivp, const Time& time, bool needs_final, const Accuracy& accuracy);

/// Follows, roughly, the one solution whose unknowns have this start: does it last until T?
Survey follow_one(Ivp ivp, const std::vector<Constant>& start, const Time& time);

/// A value of R, and whether sup ‖x‖∞ ≤ R. Only a proof can make one.
class Radius {
 public:
  /// Proves or refutes a given R. `norm` is what follow() gave for the same problem.
  static Radius decide(const Ivp& ivp, const Time& time, const Rational& radius, const Survey& norm,
                       const Accuracy& accuracy);
  /// The least R that `norm` proves.
  static Radius tightest(const Survey& norm);

  Truth holds() const { return holds_; }
  /// For a tight R, this encloses the supremum, and R is its upper end.
  const std::optional<Enclosure>& value() const { return value_; }
  const Enclosure& supremum() const { return supremum_; }
  const std::string& reason() const { return reason_; }

 private:
  Radius(Truth holds, std::optional<Enclosure> value, Enclosure supremum, std::string reason)
      : holds_(holds),
        value_(std::move(value)),
        supremum_(std::move(supremum)),
        reason_(std::move(reason)) {}

  Truth holds_;
  std::optional<Enclosure> value_;
  Enclosure supremum_;
  std::string reason_;
};

}  // namespace carlcert
