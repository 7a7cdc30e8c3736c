// Exact rationals.
#pragma once

#include <compare>
#include <concepts>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "numeric/flint.hpp"

namespace carlcert {

class Rational {
 public:
  Rational() { fmpq_init(&value_); }
  template <std::integral Integer>
  Rational(Integer n) : Rational() {
    fmpz_set_si(fmpq_numref(&value_), static_cast<long>(n));
  }
  Rational(long numerator, long denominator);
  Rational(const Rational& other) : Rational() { fmpq_set(&value_, &other.value_); }
  Rational(Rational&& other) noexcept : Rational() { fmpq_swap(&value_, &other.value_); }
  Rational& operator=(Rational other) noexcept {
    fmpq_swap(&value_, &other.value_);
    return *this;
  }
  ~Rational() { fmpq_clear(&value_); }

  /// Reads "-12", "0.50", ".5e-3" or "1/3". Empty for any other text, a zero denominator, or a
  /// number past the stated limits.
  static std::optional<Rational> parse(std::string_view text);
  /// The exact value of a finite double, for guesses that are verified afterwards.
  static Rational from_double(double x);

  int sign() const { return fmpq_sgn(&value_); }
  bool is_zero() const { return sign() == 0; }
  bool is_integer() const { return fmpz_is_one(fmpq_denref(&value_)) != 0; }
  Rational denominator() const;
  /// Empty unless it is an integer that fits.
  std::optional<long> to_long() const;
  /// The larger of the sizes of numerator and denominator.
  long bits() const;
  double approximate() const;
  /// "1/3" or "-2".
  std::string str() const;

  Rational& operator+=(const Rational& other);
  Rational& operator-=(const Rational& other);
  Rational& operator*=(const Rational& other);
  /// Throws std::domain_error on division by zero, where FLINT would abort.
  Rational& operator/=(const Rational& other);

  fmpq* raw() { return &value_; }
  const fmpq* raw() const { return &value_; }

 private:
  fmpq value_;
};

inline Rational operator+(Rational a, const Rational& b) { return std::move(a += b); }
inline Rational operator-(Rational a, const Rational& b) { return std::move(a -= b); }
inline Rational operator*(Rational a, const Rational& b) { return std::move(a *= b); }
inline Rational operator/(Rational a, const Rational& b) { return std::move(a /= b); }
Rational operator-(Rational a);
bool operator==(const Rational& a, const Rational& b);
std::strong_ordering operator<=>(const Rational& a, const Rational& b);

Rational abs(const Rational& a);
Rational pow(const Rational& base, long exponent);
/// a·2^exponent.
Rational ldexp(Rational a, long exponent);
Rational floor(const Rational& a);
Rational ceil(const Rational& a);
Rational factorial(long n);
Rational binomial(long n, long k);
/// Empty unless the root is rational.
std::optional<Rational> exact_sqrt(const Rational& a);
/// A positive rational as a product of powers of distinct integers above 1. All are primes, but for
/// what is left of a long number after its small factors.
std::vector<std::pair<Rational, long>> factors(const Rational& x);

}  // namespace carlcert
