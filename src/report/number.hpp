// Enclosures for reading. Whatever is shortened here is rounded outward.
#pragma once

#include <optional>
#include <string>

#include "carlcert/results.hpp"

namespace carlcert::report {

/// A decimal split at its "e". The exponent may be far outside the range of a double.
struct Scientific {
  explicit Scientific(const std::string& decimal);

  std::string significand;
  long exponent = 0;
};

/// A nonzero decimal with one digit before its point and the same digits: "1.730e-2" for "0.01730".
/// Any other text is returned as it is.
std::string in_scientific(const std::string& decimal);

/// "0.4" or "1/3" when that is exact, "6.3068[6,7]e-5" when the ends differ only in their last
/// digits, and otherwise "[0.45, 0.55]". Ends that part early in an inaccurate enclosure are cut
/// short.
std::string enclosure_text(const Real& real, int digits, bool scientific = false);

/// Whether enclosure_text() gave the form that `bracket_key` explains.
bool shares_digits(const std::string& text);
inline constexpr const char* bracket_key =
    "Brackets hold the last digits of both ends: 1.23[4,6] is the interval from 1.234 to 1.236.";

/// The upper end, rounded up. Zeros fill it to `digits` digits unless it is exact.
std::string upper_text(const Real& real, int digits);

/// Whether only a lower end is known.
inline bool is_open_above(const Real& real) { return real.upper == "inf" && real.lower != "inf"; }

/// Enough to show a time or a point exactly, so that it can be typed in again.
inline constexpr int witness_digits = 40;

/// Encloses a/b; empty unless b is positive and the ends that decide it are finite.
std::optional<Real> quotient(const Real& a, const Real& b);

/// Encloses the n-th root of a finite a ≥ 0.
Real nth_root(const Real& a, long n);

/// For plots: a decimal's value and its log₁₀. Neither is finite when there is nothing to draw.
double approximate(const std::string& decimal);
double approximate_log10(const std::string& decimal);

}  // namespace carlcert::report
