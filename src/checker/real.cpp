#include "real.hpp"

#include <array>

namespace checker {

void Real::set_precision(long bits) {
  mpfr_set_default_prec(bits);
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
}

Real::Real(Unknown) {
  mpfr_init(lower_);  // NaN
  mpfr_init(upper_);
}

Real::Real(const Rational& value) : Real(Unknown{}) {
  mpfr_set_q(lower_, value.backend().data(), MPFR_RNDD);
  mpfr_set_q(upper_, value.backend().data(), MPFR_RNDU);
  if (static_cast<long>(bits(value)) <= 8 * mpfr_get_default_prec()) exact_ = value;
}

Real::Real(const Real& other) : Real(Unknown{}) {
  mpfr_set(lower_, other.lower_, MPFR_RNDD);
  mpfr_set(upper_, other.upper_, MPFR_RNDU);
  exact_ = other.exact_;
}

Real& Real::operator=(Real other) {
  mpfr_swap(lower_, other.lower_);
  mpfr_swap(upper_, other.upper_);
  exact_.swap(other.exact_);
  return *this;
}

Real::~Real() {
  mpfr_clear(lower_);
  mpfr_clear(upper_);
}

// Encloses a function that increases in both arguments.
template <class Function>
Real Real::increasing(const Real& a, const Real& b, Function function) {
  Real result = unknown();
  if (!a.known() || !b.known()) return result;
  function(result.lower_, a.lower_, b.lower_, MPFR_RNDD);
  function(result.upper_, a.upper_, b.upper_, MPFR_RNDU);
  return result;
}

template <class Function>
Real Real::increasing(const Real& x, Function function) {
  return increasing(x, x, [&](auto y, auto a, auto, auto rounding) { function(y, a, rounding); });
}

Real operator-(const Real& x) {
  Real result = Real::unknown();
  mpfr_neg(result.lower_, x.upper_, MPFR_RNDD);
  mpfr_neg(result.upper_, x.lower_, MPFR_RNDU);
  if (x.exact_) result.exact_ = -*x.exact_;
  return result;
}

Real operator+(const Real& a, const Real& b) {
  return a.exact_ && b.exact_ ? Real(*a.exact_ + *b.exact_) : Real::increasing(a, b, mpfr_add);
}

Real operator*(const Real& a, const Real& b) {
  if (a.exact_ && b.exact_) return *a.exact_ * *b.exact_;
  if (!a.known() || !b.known()) return Real::unknown();
  if (mpfr_sgn(a.lower_) < 0) return max(a, 0) * b - max(-a, 0) * b;
  if (mpfr_sgn(b.lower_) < 0) return a * max(b, 0) - a * max(-b, 0);
  return Real::increasing(a, b, mpfr_mul);
}

Real operator/(const Real& a, const Real& b) {
  if (proved_lt(b, 0)) return -a / -b;
  Real inverse = Real::unknown();
  if (!proved_lt(0, b)) return inverse;
  if (b.exact_) return a * Real(1 / *b.exact_);
  mpfr_ui_div(inverse.lower_, 1, b.upper_, MPFR_RNDD);
  mpfr_ui_div(inverse.upper_, 1, b.lower_, MPFR_RNDU);
  return a * inverse;
}

Real max(const Real& a, const Real& b) {
  if (a.exact_ && b.exact_) return std::max(*a.exact_, *b.exact_);
  return Real::increasing(a, b, mpfr_max);
}

Real meet(const Real& a, const Real& b) {
  if (a.exact_ || !a.known() || !b.known()) return a;
  Real result = Real::unknown();
  mpfr_max(result.lower_, a.lower_, b.lower_, MPFR_RNDD);
  mpfr_min(result.upper_, a.upper_, b.upper_, MPFR_RNDU);
  return result;
}

Real hull(const Real& lower, const Real& upper) {
  Real result = Real::unknown();
  if (!lower.known() || !upper.known()) return result;
  mpfr_min(result.lower_, lower.lower_, upper.lower_, MPFR_RNDD);
  mpfr_max(result.upper_, lower.upper_, upper.upper_, MPFR_RNDU);
  return result;
}

Real exp(const Real& x) { return x.exact_ == 0 ? Real(1) : Real::increasing(x, mpfr_exp); }

Real expm1(const Real& x) { return x.exact_ == 0 ? Real(0) : Real::increasing(x, mpfr_expm1); }

Real log(const Real& x) { return Real::increasing(x, mpfr_log); }

Real Real::pi() {
  Real result = unknown();
  mpfr_const_pi(result.lower_, MPFR_RNDD);
  mpfr_const_pi(result.upper_, MPFR_RNDU);
  return result;
}

// The slope is at most 1. Reducing a vast argument would take too long.
Real sin(const Real& x) {
  if (!proved_le(max(x, -x), 1L << 60)) return Real::unknown();
  Real at_lower = Real::unknown();
  mpfr_sin(at_lower.lower_, x.lower_, MPFR_RNDD);
  mpfr_sin(at_lower.upper_, x.lower_, MPFR_RNDU);
  const Real ends = hull(x, x);  // Not exact, so that ends - ends spans the width either way.
  return at_lower + (ends + -ends);
}

Real root(const Real& x, long n) {
  if (n == 1) return x;
  return Real::increasing(x,
                          [n](auto y, auto a, auto rounding) { mpfr_rootn_ui(y, a, n, rounding); });
}

Real power(const Real& base, long exponent) {
  if (exponent == 0) return 1;
  const Real half = power(base, exponent / 2);
  return exponent % 2 == 0 ? half * half : half * half * base;
}

bool proved_le(const Real& a, const Real& b) {
  if (a.exact_ && b.exact_) return *a.exact_ <= *b.exact_;
  return a.known() && b.known() && mpfr_lessequal_p(a.upper_, b.lower_) != 0;
}

bool proved_lt(const Real& a, const Real& b) {
  if (a.exact_ && b.exact_) return *a.exact_ < *b.exact_;
  return a.known() && b.known() && mpfr_less_p(a.upper_, b.lower_) != 0;
}

std::string Real::upper_text() const {
  if (!known()) return "inf";
  std::array<char, 64> text{};
  mpfr_snprintf(text.data(), text.size(), "%.11RUe", upper_);
  return text.data();
}

}  // namespace checker
