// A printed figure beside the true value.
#pragma once

#include "carlcert/problem.hpp"
#include "numeric/decimal.hpp"

namespace carlcert {

class Figure {
 public:
  /// Throws InputError.
  explicit Figure(const Text& printed);

  /// Empty for ∞.
  const std::optional<Rational>& value() const { return value_; }
  /// The same digits in plain form.
  const std::string& text() const { return text_; }
  /// Significant digits; 3 for a figure that shows none.
  int digits() const;

  /// How the figure arose from x. Unless it `must_be_exact`, it may be off by less than one unit
  /// of its last digit.
  Digits compare(const Enclosure& x, bool must_be_exact = false) const;
  /// Whether x ≤ figure, and whether figure ≤ x.
  Truth is_upper_bound(const Enclosure& x) const;
  Truth is_lower_bound(const Enclosure& x) const;
  /// x in the figure's own precision, rounded to one side. Empty if x has no such end.
  std::optional<std::string> corrected(const Enclosure& x, Rounding direction) const;

 private:
  std::optional<Rational> value_;
  /// Empty for ∞ and for a fraction.
  std::optional<Decimal> decimal_;
  bool scientific_ = false;
  std::string text_;
};

inline bool agree(Digits digits) {
  return digits != Digits::mismatch && digits != Digits::undecided;
}

}  // namespace carlcert
