#include "numeric/enclosure.hpp"

#include <algorithm>

namespace carlcert {
namespace {

/// The sign of end − q, exactly.
int compare_end(const Ball& end, const Rational& q) {
  const Ball near(q);
  if (certainly_less(end, near)) return -1;
  if (certainly_less(near, end)) return 1;
  return (end.to_rational() - q).sign();
}

}  // namespace

double Enclosure::accuracy() const {
  constexpr double unbounded = std::numeric_limits<double>::infinity();
  if (exact_ || certainly_at_most(upper_, lower_)) return unbounded;
  if (!is_finite() || !(certainly_less(0, lower_) || certainly_less(upper_, 0))) return -unbounded;
  return -((upper_ - lower_) / min(abs(lower_), abs(upper_))).magnitude().log2();
}

Truth at_most(const Enclosure& x, const Rational& bound) {
  if (const auto& exact = x.exact()) return *exact <= bound ? Truth::yes : Truth::no;
  if (compare_end(x.upper(), bound) <= 0) return Truth::yes;
  return compare_end(x.lower(), bound) > 0 ? Truth::no : Truth::unknown;
}

Truth at_least(const Enclosure& x, const Rational& bound) {
  if (const auto& exact = x.exact()) return *exact >= bound ? Truth::yes : Truth::no;
  return at_most(Enclosure(-x.upper(), -x.lower()), -bound);
}

Enclosure abs(const Enclosure& x) {
  if (const auto& exact = x.exact()) return abs(*exact);
  return {max(max(x.lower(), -x.upper()), 0), max(-x.lower(), x.upper())};
}

Enclosure max(const Enclosure& a, const Enclosure& b) {
  if (const auto& exact = a.exact(); exact && at_most(b, *exact) == Truth::yes) return a;
  if (const auto& exact = b.exact(); exact && at_most(a, *exact) == Truth::yes) return b;
  return {max(a.lower(), b.lower()), max(a.upper(), b.upper())};
}

Enclosure square_root(const Enclosure& x) {
  if (const auto& exact = x.exact()) {
    if (const auto result = exact_sqrt(*exact)) return *result;
    return root(Ball(*exact), 2);
  }
  return {root(max(x.lower(), 0), 2), x.upper().is_finite() ? root(x.upper(), 2) : x.upper()};
}

long bits_for_digits(int digits) { return static_cast<long>(std::ceil(digits * 3.3220)) + 1; }

}  // namespace carlcert
