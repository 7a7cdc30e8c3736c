// Exact numbers, and intervals with exact ends.
#pragma once

#include <boost/multiprecision/gmp.hpp>
#include <string_view>
#include <vector>

namespace checker {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
using Rational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                               boost::multiprecision::et_off>;

// Reads "-12", "1/3" or "6.31e-5". Throws Malformed on anything else.
Rational parse_rational(std::string_view text);
std::size_t bits(const Integer& value);
std::size_t bits(const Rational& value);
Rational power(const Rational& base, long exponent);

struct Interval {
  Rational lower;
  Rational upper;

  bool contains(const Interval& other) const {
    return lower <= other.lower && other.upper <= upper;
  }
  Rational largest_abs() const { return std::max(abs(lower), abs(upper)); }
  Rational least_abs() const { return std::max({lower, -upper, Rational(0)}); }
};
Interval operator+(const Interval& a, const Interval& b);
Interval operator*(const Interval& a, const Interval& b);

using Box = std::vector<Interval>;
Rational largest_norm(const Box& box);              // Of the maximum norm.
bool contains(const Box& outer, const Box& inner);  // Further sides of `inner` do not count.

}  // namespace checker
