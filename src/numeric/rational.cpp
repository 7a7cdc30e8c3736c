#include "numeric/rational.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <cstring>
#include <stdexcept>

#include "carlcert/limits.hpp"

namespace carlcert {
namespace {

std::string_view take_digits(std::string_view& text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  text.remove_prefix(digits.size());
  return digits;
}

bool take_any(std::string_view& text, std::string_view characters) {
  if (text.empty() || characters.find(text.front()) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool take_minus(std::string_view& text) { return !take_any(text, "+") && take_any(text, "-"); }

std::optional<Rational> parse_decimal(std::string_view text) {
  const bool negative = take_minus(text);
  std::string digits(take_digits(text));
  const std::string_view fraction = take_any(text, ".") ? take_digits(text) : "";
  digits += fraction;
  if (digits.empty() || std::ssize(digits) > limits::number_bits / 3) return std::nullopt;

  long exponent = 0;
  if (take_any(text, "eE")) {
    const bool down = take_minus(text);
    const std::string_view power = take_digits(text);
    const auto read = std::from_chars(power.data(), power.data() + power.size(), exponent);
    if (read.ec != std::errc() || exponent > limits::decimal_exponent) return std::nullopt;
    if (down) exponent = -exponent;
  }
  if (!text.empty()) return std::nullopt;

  Rational value;
  fmpz_set_str(fmpq_numref(value.raw()), digits.c_str(), 10);
  value *= pow(Rational(10), exponent - std::ssize(fraction));
  return negative ? -value : value;
}

void add_factors(const fmpz* whole, long sign, std::vector<std::pair<Rational, long>>& result) {
  Rational rest;
  Rational factor;
  fmpz* n = fmpq_numref(rest.raw());
  fmpz* f = fmpq_numref(factor.raw());
  fmpz_set(n, whole);
  constexpr long largest_trial = 2'000;
  for (long trial = 2; trial < largest_trial && rest.bits() > FLINT_BITS; ++trial) {
    fmpz_set_si(f, trial);
    if (const long count = fmpz_remove(n, n, f); count > 0)
      result.emplace_back(factor, sign * count);
  }
  while (rest.bits() > FLINT_BITS) {
    const int exponent = fmpz_is_perfect_power(f, n);
    if (exponent < 2) {
      result.emplace_back(rest, sign);
      return;
    }
    fmpz_set(n, f);
    sign *= exponent;
  }
  n_factor_t primes;
  n_factor_init(&primes);
  if (rest > 1) n_factor(&primes, fmpz_get_ui(n), 1);
  for (int i = 0; i < primes.num; ++i) {
    fmpz_set_ui(f, primes.p[i]);
    result.emplace_back(factor, sign * primes.exp[i]);
  }
}

}  // namespace

Rational::Rational(long numerator, long denominator) : Rational(numerator) { *this /= denominator; }

std::optional<Rational> Rational::parse(std::string_view text) {
  const std::size_t slash = text.find('/');
  std::optional<Rational> value = parse_decimal(text.substr(0, slash));
  if (value && slash != std::string_view::npos) {
    const std::optional<Rational> denominator = parse_decimal(text.substr(slash + 1));
    if (!denominator || denominator->sign() <= 0) return std::nullopt;
    *value /= *denominator;
  }
  if (value && value->bits() > limits::number_bits) return std::nullopt;
  return value;
}

Rational Rational::from_double(double x) {
  if (!std::isfinite(x)) throw std::domain_error("a guess is not finite");
  int exponent = 0;
  const auto mantissa = static_cast<long>(std::ldexp(std::frexp(x, &exponent), 53));
  return ldexp(Rational(mantissa), exponent - 53);
}

Rational Rational::denominator() const {
  Rational result;
  fmpz_set(fmpq_numref(result.raw()), fmpq_denref(&value_));
  return result;
}

std::optional<long> Rational::to_long() const {
  if (!is_integer() || fmpz_fits_si(fmpq_numref(&value_)) == 0) return std::nullopt;
  return fmpz_get_si(fmpq_numref(&value_));
}

long Rational::bits() const {
  return static_cast<long>(
      std::max(fmpz_bits(fmpq_numref(&value_)), fmpz_bits(fmpq_denref(&value_))));
}

double Rational::approximate() const {
  arf_t x;
  arf_init(x);
  arf_set_fmpq(x, &value_, 53, ARF_RND_NEAR);
  const double result = arf_get_d(x, ARF_RND_NEAR);
  arf_clear(x);
  return result;
}

std::string Rational::str() const {
  std::string text(
      fmpz_sizeinbase(fmpq_numref(&value_), 10) + fmpz_sizeinbase(fmpq_denref(&value_), 10) + 3,
      '\0');
  fmpq_get_str(text.data(), 10, &value_);
  text.resize(std::strlen(text.c_str()));
  return text;
}

Rational& Rational::operator+=(const Rational& other) {
  fmpq_add(&value_, &value_, &other.value_);
  return *this;
}

Rational& Rational::operator-=(const Rational& other) {
  fmpq_sub(&value_, &value_, &other.value_);
  return *this;
}

Rational& Rational::operator*=(const Rational& other) {
  fmpq_mul(&value_, &value_, &other.value_);
  return *this;
}

Rational& Rational::operator/=(const Rational& other) {
  if (other.is_zero()) throw std::domain_error("division by zero");
  fmpq_div(&value_, &value_, &other.value_);
  return *this;
}

Rational operator-(Rational a) {
  fmpq_neg(a.raw(), a.raw());
  return a;
}

bool operator==(const Rational& a, const Rational& b) { return fmpq_equal(a.raw(), b.raw()) != 0; }

std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
  return fmpq_cmp(a.raw(), b.raw()) <=> 0;
}

Rational abs(const Rational& a) { return a.sign() < 0 ? -a : a; }

Rational pow(const Rational& base, long exponent) {
  if (exponent < 0) return 1 / pow(base, -exponent);
  Rational result;
  fmpq_pow_si(result.raw(), base.raw(), exponent);
  return result;
}

Rational ldexp(Rational a, long exponent) {
  if (exponent >= 0) {
    fmpq_mul_2exp(a.raw(), a.raw(), exponent);
  } else {
    fmpq_div_2exp(a.raw(), a.raw(), -exponent);
  }
  return a;
}

Rational floor(const Rational& a) {
  Rational result;
  fmpz_fdiv_q(fmpq_numref(result.raw()), fmpq_numref(a.raw()), fmpq_denref(a.raw()));
  return result;
}

Rational ceil(const Rational& a) { return -floor(-a); }

Rational factorial(long n) {
  Rational result;
  fmpz_fac_ui(fmpq_numref(result.raw()), n);
  return result;
}

Rational binomial(long n, long k) {
  Rational result;
  fmpz_bin_uiui(fmpq_numref(result.raw()), n, k);
  return result;
}

std::optional<Rational> exact_sqrt(const Rational& a) {
  if (a.sign() < 0) return std::nullopt;
  Rational root;
  fmpz_sqrt(fmpq_numref(root.raw()), fmpq_numref(a.raw()));
  fmpz_sqrt(fmpq_denref(root.raw()), fmpq_denref(a.raw()));
  fmpq_canonicalise(root.raw());
  if (root * root != a) return std::nullopt;
  return root;
}

std::vector<std::pair<Rational, long>> factors(const Rational& x) {
  std::vector<std::pair<Rational, long>> result;
  add_factors(fmpq_numref(x.raw()), 1, result);
  add_factors(fmpq_denref(x.raw()), -1, result);
  return result;
}

}  // namespace carlcert
