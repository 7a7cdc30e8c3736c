// Closed intervals with exact ends. Unlike balls, they can decide ties.
#pragma once

#include <algorithm>
#include <vector>

#include "numeric/rational.hpp"

namespace carlcert {

struct Interval {
  Interval() = default;
  Interval(const Rational& point) : lower(point), upper(point) {}
  Interval(Rational from, Rational to) : lower(std::move(from)), upper(std::move(to)) {}

  bool is_point() const { return lower == upper; }
  Rational centre() const { return ldexp(lower + upper, -1); }
  Rational half_width() const { return ldexp(upper - lower, -1); }
  /// The largest absolute value.
  Rational magnitude() const { return std::max(-lower, upper); }
  bool operator==(const Interval&) const = default;

  Rational lower;
  Rational upper;
};

inline Interval operator+(const Interval& a, const Interval& b) {
  return {a.lower + b.lower, a.upper + b.upper};
}

inline Interval operator*(const Interval& a, const Interval& b) {
  const auto [least, most] =
      std::minmax({a.lower * b.lower, a.lower * b.upper, a.upper * b.lower, a.upper * b.upper});
  return {least, most};
}

/// The exact range of x^exponent, for exponent ≥ 1.
inline Interval pow(const Interval& x, long exponent) {
  const auto [least, most] = std::minmax({pow(x.lower, exponent), pow(x.upper, exponent)});
  const bool folds = exponent % 2 == 0 && x.lower.sign() < 0 && x.upper.sign() > 0;
  return {folds ? Rational() : least, most};
}

using Box = std::vector<Interval>;

inline bool is_point(const Box& box) {
  return std::all_of(box.begin(), box.end(), [](const Interval& x) { return x.is_point(); });
}

/// The largest ‖x‖∞ in the box.
inline Rational max_norm(const Box& box) {
  Rational norm;
  for (const Interval& x : box) norm = std::max(norm, x.magnitude());
  return norm;
}

}  // namespace carlcert
