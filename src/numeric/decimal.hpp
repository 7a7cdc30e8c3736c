// Decimal output with directed rounding.
#pragma once

#include <string>

#include "carlcert/results.hpp"
#include "numeric/enclosure.hpp"

namespace carlcert {

enum class Rounding { down, up };

/// mantissa·10^exponent, with an integer mantissa. Trailing zeros in it count as digits.
struct Decimal {
  Rational mantissa;
  long exponent = 0;

  Rational value() const { return mantissa * pow(Rational(10), exponent); }
  int digits() const;
  /// "0.720" or "6.31e-5", with every digit of the mantissa.
  std::string str() const;
  /// The same number without trailing zeros.
  Decimal trimmed() const;
};

/// Rounds to `digits` significant digits, towards −∞ or +∞.
Decimal round_decimal(const Rational& x, int digits, Rounding direction);

/// A decimal at or beyond the lower (down) or upper (up) end; empty when that is not finite.
std::optional<Decimal> round_end(const Enclosure& x, int digits, Rounding direction);

/// That end as text, without trailing zeros; "inf" or "-inf" when it is not finite.
std::string end_text(const Enclosure& x, int digits, Rounding direction);

/// Prints outward, with enough digits to keep a relative accuracy of `digits`.
Real to_real(const Enclosure& x, int digits);

}  // namespace carlcert
