// Exact numbers from text, and checks of containment together with width.
#pragma once

#include <ostream>

#include "numeric/decimal.hpp"
#include "support/catch.hpp"

namespace carlcert {

inline std::ostream& operator<<(std::ostream& out, const Rational& x) { return out << x.str(); }

namespace test {

inline Rational q(const std::string& text) { return must(Rational::parse(text)); }

/// `real` contains a reference that is good to its last digit, and is at most 10^-digits wide,
/// relatively. A reference without a decimal point is exact.
inline void check_encloses(const Real& real, const std::string& reference, int digits) {
  INFO("[" << real.lower << ", " << real.upper << "] against " << reference);
  std::string unit = reference.substr(reference.front() == '-' ? 1 : 0);
  const std::size_t end = std::min(unit.find('e'), unit.size());
  for (std::size_t i = 0; i < end; ++i) {
    if (unit[i] != '.') unit[i] = i + 1 == end ? '1' : '0';
  }
  const Rational slack = reference.find('.') == std::string::npos ? Rational() : q(unit);
  CHECK(q(real.lower) <= q(reference) + slack);
  CHECK(q(real.upper) >= q(reference) - slack);
  CHECK(q(real.upper) - q(real.lower) <= abs(q(reference)) * pow(Rational(10), -digits));
}

inline void check_encloses(const Enclosure& x, const std::string& reference, int digits) {
  check_encloses(to_real(x, digits + 10), reference, digits);
}

/// `x` meets a much narrower ball around the true value, and has `bits` of relative accuracy.
inline void check_encloses(const Enclosure& x, const Ball& truth, long bits) {
  const Real real = to_real(x, 40);
  INFO("[" << real.lower << ", " << real.upper << "] against " << to_real(truth, 40).lower);
  REQUIRE(Enclosure(truth).accuracy() > static_cast<double>(bits + 40));
  CHECK(certainly_at_most(x.lower(), truth.upper()));
  CHECK(certainly_at_most(truth.lower(), x.upper()));
  CHECK(x.accuracy() >= static_cast<double>(bits));
}

}  // namespace test
}  // namespace carlcert
