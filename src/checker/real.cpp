#include "real.hpp"

#include <array>

namespace checker {
namespace {

constexpr std::size_t longest_exact_bits = 2048;

}  // namespace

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
  if (bits(value) <= longest_exact_bits) exact_ = value;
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

template <class Function>
Real Real::increasing(const Real& x, Function function) {
  Real result = unknown();
  if (!x.known()) return result;
  function(result.lower_, x.lower_, MPFR_RNDD);
  function(result.upper_, x.upper_, MPFR_RNDU);
  return result;
}

// Encloses a function that is monotone in each argument. On finite arguments none of them gives
// NaN, which mpfr_min and mpfr_max would drop.
template <class Function>
Real Real::corners(const Real& a, const Real& b, Function function) {
  Real result = unknown();
  if (!a.known() || !b.known()) return result;
  Real corner = unknown();
  for (const mpfr_srcptr x : {a.lower_, a.upper_}) {
    for (const mpfr_srcptr y : {b.lower_, b.upper_}) {
      function(corner.lower_, x, y, MPFR_RNDD);
      function(corner.upper_, x, y, MPFR_RNDU);
      mpfr_min(result.lower_, result.lower_, corner.lower_, MPFR_RNDD);
      mpfr_max(result.upper_, result.upper_, corner.upper_, MPFR_RNDU);
    }
  }
  return result;
}

Real operator+(const Real& a, const Real& b) {
  return a.exact_ && b.exact_ ? Real(*a.exact_ + *b.exact_) : Real::corners(a, b, mpfr_add);
}

Real operator-(const Real& a, const Real& b) {
  return a.exact_ && b.exact_ ? Real(*a.exact_ - *b.exact_) : Real::corners(a, b, mpfr_sub);
}

Real operator*(const Real& a, const Real& b) {
  return a.exact_ && b.exact_ ? Real(*a.exact_ * *b.exact_) : Real::corners(a, b, mpfr_mul);
}

Real operator/(const Real& a, const Real& b) {
  if (!proved_lt(0, b) && !proved_lt(b, 0)) return Real::unknown();
  return a.exact_ && b.exact_ ? Real(*a.exact_ / *b.exact_) : Real::corners(a, b, mpfr_div);
}

Real max(const Real& a, const Real& b) {
  return a.exact_ && b.exact_ ? Real(std::max(*a.exact_, *b.exact_))
                              : Real::corners(a, b, mpfr_max);
}

Real min(const Real& a, const Real& b) { return 0 - max(0 - a, 0 - b); }

Real hull(const Real& lower, const Real& upper) {
  Real result = Real::unknown();
  if (!lower.known() || !upper.known()) return result;
  mpfr_min(result.lower_, lower.lower_, upper.lower_, MPFR_RNDD);
  mpfr_max(result.upper_, lower.upper_, upper.upper_, MPFR_RNDU);
  return result;
}

Real exp(const Real& x) { return x.exact_ == 0 ? Real(1) : Real::increasing(x, mpfr_exp); }

Real expm1(const Real& x) { return x.exact_ == 0 ? Real(0) : Real::increasing(x, mpfr_expm1); }

Real root(const Real& x, long n) {
  if (n == 1) return x;
  return Real::increasing(x, [n](mpfr_ptr result, mpfr_srcptr value, mpfr_rnd_t rounding) {
    mpfr_rootn_ui(result, value, n, rounding);
  });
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
