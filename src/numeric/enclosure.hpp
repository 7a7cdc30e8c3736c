// A real number known to lie between two exact ends, and what can be decided about it.
#pragma once

#include <optional>

#include "numeric/ball.hpp"

namespace carlcert {

/// Deliberately not convertible to bool: a caller must say what it does when nothing is known.
enum class Truth { yes, no, unknown };

/// A ball's 30-bit radius blurs wide intervals, so results are kept by their ends.
class Enclosure {
 public:
  Enclosure() : Enclosure(Rational()) {}
  Enclosure(const Rational& value) : Enclosure(Ball(value)) { exact_ = value; }
  Enclosure(const Ball& ball) : Enclosure(ball, ball) {}
  /// From the lower end of `from` to the upper end of `to`.
  Enclosure(const Ball& from, const Ball& to) : lower_(from.lower()), upper_(to.upper()) {
    if (lower_.is_zero() && upper_.is_zero()) exact_ = Rational();
  }
  static Enclosure infinity() { return Ball::infinity(); }

  const Ball& lower() const { return lower_; }
  const Ball& upper() const { return upper_; }
  const std::optional<Rational>& exact() const { return exact_; }
  /// The tightest rational bounds that are known. They throw as Ball::to_rational does.
  Rational rational_lower() const { return exact_ ? *exact_ : lower_.to_rational(); }
  Rational rational_upper() const { return exact_ ? *exact_ : upper_.to_rational(); }
  Ball ball() const { return exact_ ? Ball(*exact_) : hull(lower_, upper_); }
  bool is_finite() const { return lower_.is_finite() && upper_.is_finite(); }
  /// Proved to be +∞.
  bool is_infinite() const { return certainly_at_most(Ball::infinity(), lower_); }
  /// −log₂ of the relative width: +∞ when the value is known, −∞ when even its sign is not.
  double accuracy() const;

 private:
  Ball lower_;
  Ball upper_;
  std::optional<Rational> exact_;
};

/// Whether x ≤ bound, and whether x ≥ bound.
Truth at_most(const Enclosure& x, const Rational& bound);
Truth at_least(const Enclosure& x, const Rational& bound);

Enclosure abs(const Enclosure& x);
Enclosure max(const Enclosure& a, const Enclosure& b);
/// Of a number that is known not to be negative.
Enclosure square_root(const Enclosure& x);

/// The relative accuracy in bits that leaves `digits` digits after printing outward.
long bits_for_digits(int digits);

}  // namespace carlcert
