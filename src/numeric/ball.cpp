#include "numeric/ball.hpp"

#include <stdexcept>
#include <vector>

namespace carlcert {

static_assert(sizeof(Ball) == sizeof(arb_struct), "arb_dot strides over arrays of Ball");

Ball Ball::infinity() {
  Ball result;
  arb_pos_inf(result.raw());
  return result;
}

Ball Ball::from_double(double x) {
  Ball result;
  arb_set_d(result.raw(), x);
  return result;
}

Ball Ball::lower() const { return -(-*this).upper(); }

Ball Ball::upper() const {
  if (arf_is_nan(arb_midref(&value_)) != 0 || mag_is_inf(arb_radref(&value_)) != 0) {
    return infinity();
  }
  if (arb_is_exact(&value_) != 0) return *this;
  Ball result;
  arb_get_ubound_arf(arb_midref(result.raw()), &value_,
                     std::max(Precision::bits(), arb_bits(&value_)) + MAG_BITS);
  return result;
}

Ball Ball::midpoint() const {
  Ball result;
  arb_get_mid_arb(result.raw(), &value_);
  return result;
}

Magnitude Ball::radius() const {
  Magnitude result;
  if (is_finite()) {
    mag_set(result.raw(), arb_radref(&value_));
  } else {
    mag_inf(result.raw());
  }
  return result;
}

Rational Ball::to_rational() const {
  constexpr double largest_exponent = 1 << 26;
  const arf_struct* middle = arb_midref(&value_);
  if (arf_is_zero(middle) != 0) return {};
  if (arf_is_finite(middle) == 0 || std::abs(log2()) > largest_exponent) {
    throw std::domain_error("a number is too large or too small to be held exactly");
  }
  Rational result;
  arf_get_fmpq(result.raw(), middle);
  return result;
}

double Ball::approximate() const { return arf_get_d(arb_midref(&value_), ARF_RND_NEAR); }

double Ball::log2() const {
  Magnitude size;
  arf_get_mag(size.raw(), arb_midref(&value_));
  return size.log2();
}

Ball& Ball::operator+=(const Ball& other) {
  arb_add(&value_, &value_, &other.value_, Precision::bits());
  return *this;
}

Ball& Ball::operator-=(const Ball& other) {
  arb_sub(&value_, &value_, &other.value_, Precision::bits());
  return *this;
}

Ball& Ball::operator*=(const Ball& other) {
  arb_mul(&value_, &value_, &other.value_, Precision::bits());
  return *this;
}

Ball& Ball::operator/=(const Ball& other) {
  arb_div(&value_, &value_, &other.value_, Precision::bits());
  return *this;
}

void Ball::add_product(const Ball& a, const Ball& b) {
  arb_addmul(&value_, &a.value_, &b.value_, Precision::bits());
}

void Ball::set_quotient(const Ball& numerator, long denominator) {
  arb_div_si(&value_, &numerator.value_, denominator, Precision::bits());
}

Ball operator-(Ball a) {
  arb_neg(a.raw(), a.raw());
  return a;
}

Ball abs(Ball a) {
  arb_abs(a.raw(), a.raw());
  return a;
}

Ball ceil(Ball a) {
  arb_ceil(a.raw(), a.raw(), Precision::bits());
  return a;
}

Ball max(const Ball& a, const Ball& b) {
  // arb_max rounds, and exact points should stay exact.
  if (certainly_at_most(a, b)) return b;
  if (certainly_at_most(b, a)) return a;
  Ball result;
  arb_max(result.raw(), a.raw(), b.raw(), Precision::bits());
  return result;
}

Ball min(const Ball& a, const Ball& b) { return -max(-a, -b); }

Ball hull(const Ball& a, const Ball& b) {
  Ball result;
  arb_union(result.raw(), a.raw(), b.raw(), Precision::bits());
  return result;
}

Ball pow(const Ball& base, long exponent) {
  if (exponent < 0) return 1 / pow(base, -exponent);
  Ball result;
  arb_pow_ui(result.raw(), base.raw(), exponent, Precision::bits());
  return result;
}

Ball ldexp(Ball a, long exponent) {
  arb_mul_2exp_si(a.raw(), a.raw(), exponent);
  return a;
}

Ball root(const Ball& a, long k) {
  if (k == 1 || a.is_zero()) return a;
  // arb_root_ui is NaN on a ball that touches 0.
  if (a.is_finite() && !certainly_less(0, a) && certainly_less(0, a.upper())) {
    return hull(0, root(a.upper(), k));
  }
  Ball result;
  arb_root_ui(result.raw(), a.raw(), k, Precision::bits());
  return result;
}

Ball exp(Ball a) {
  arb_exp(a.raw(), a.raw(), Precision::bits());
  return a;
}

Ball expm1(Ball a) {
  arb_expm1(a.raw(), a.raw(), Precision::bits());
  return a;
}

Ball log(Ball a) {
  arb_log(a.raw(), a.raw(), Precision::bits());
  return a;
}

Ball log1p(Ball a) {
  arb_log1p(a.raw(), a.raw(), Precision::bits());
  return a;
}

Ball rising_factorial(const Ball& a, long n) {
  Ball result;
  arb_rising_ui(result.raw(), a.raw(), n, Precision::bits());
  return result;
}

bool certainly_less(const Ball& a, const Ball& b) { return arb_lt(a.raw(), b.raw()) != 0; }

bool certainly_at_most(const Ball& a, const Ball& b) { return arb_le(a.raw(), b.raw()) != 0; }

Ball dot(std::span<const Ball> a, std::span<const Ball> b) {
  Ball sum;
  const long count = std::min(std::ssize(a), std::ssize(b));
  if (count > 0) {
    arb_dot(sum.raw(), nullptr, 0, a[0].raw(), 1, b[0].raw(), 1, count, Precision::bits());
  }
  return sum;
}

void add_convolution(Ball& sum, const Ball* a, const Ball* b, long count) {
  if (count <= 0) return;
  arb_dot(sum.raw(), sum.raw(), 0, a->raw(), 1, b->raw(), -1, count, Precision::bits());
}

void set_gathered_dot(Ball& sum, std::span<const Ball> weights, const Ball* base,
                      std::span<const long> offsets) {
  if (offsets.empty()) {
    arb_zero(sum.raw());
    return;
  }
  // Shallow, read-only copies give arb_dot the constant stride that it needs.
  thread_local std::vector<arb_struct> gathered;
  gathered.clear();
  for (const long offset : offsets) gathered.push_back(*base[offset].raw());
  arb_dot(sum.raw(), nullptr, 0, weights[0].raw(), 1, gathered.data(), 1, std::ssize(offsets),
          Precision::bits());
}

}  // namespace carlcert
