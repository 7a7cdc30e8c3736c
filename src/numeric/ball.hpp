// Real balls. Every operation returns a ball that contains the exact result.
#pragma once

#include <span>

#include "numeric/magnitude.hpp"
#include "numeric/rational.hpp"

namespace carlcert {

/// Sets this thread's working precision for as long as it lives.
class Precision {
 public:
  explicit Precision(long bits) : previous_(current_) { current_ = bits; }
  Precision(const Precision&) = delete;
  Precision& operator=(const Precision&) = delete;
  ~Precision() { current_ = previous_; }

  static long bits() { return current_; }

 private:
  static inline thread_local long current_ = 64;
  long previous_;
};

class Ball {
 public:
  Ball() { arb_init(&value_); }
  template <std::integral Integer>
  Ball(Integer n) : Ball() {
    arb_set_si(&value_, static_cast<long>(n));
  }
  Ball(const Rational& q) : Ball() { arb_set_fmpq(&value_, q.raw(), Precision::bits()); }
  /// The magnitude's own value, exactly.
  explicit Ball(const Magnitude& m) : Ball() { arf_set_mag(arb_midref(&value_), m.raw()); }
  Ball(const Ball& other) : Ball() { arb_set(&value_, &other.value_); }
  Ball(Ball&& other) noexcept : Ball() { arb_swap(&value_, &other.value_); }
  Ball& operator=(Ball other) noexcept {
    arb_swap(&value_, &other.value_);
    return *this;
  }
  ~Ball() { arb_clear(&value_); }

  static Ball infinity();
  /// The exact value of a double, for guesses that are verified afterwards.
  static Ball from_double(double x);

  bool is_zero() const { return arb_is_zero(&value_) != 0; }
  bool is_finite() const { return arb_is_finite(&value_) != 0; }
  /// Exact points. The ends are ∓∞ when nothing is known.
  Ball lower() const;
  Ball upper() const;
  Ball midpoint() const;
  Magnitude radius() const;
  /// An upper bound on the absolute value.
  Magnitude magnitude() const {
    Magnitude m;
    arb_get_mag(m.raw(), &value_);
    return m;
  }
  /// The midpoint. Throws std::domain_error if it is not finite or its exponent is vast.
  Rational to_rational() const;
  /// The midpoint, and log₂ of its absolute value, for heuristics only.
  double approximate() const;
  double log2() const;
  /// log2() to within 1, at almost no cost.
  double exponent() const {
    const arf_struct* middle = arb_midref(&value_);
    if (arf_is_special(middle) != 0 || COEFF_IS_MPZ(ARF_EXP(middle))) return log2();
    return static_cast<double>(ARF_EXP(middle));
  }

  Ball& widen(const Magnitude& by) {
    arb_add_error_mag(&value_, by.raw());
    return *this;
  }
  Ball& operator+=(const Ball& other);
  Ball& operator-=(const Ball& other);
  Ball& operator*=(const Ball& other);
  Ball& operator/=(const Ball& other);
  /// Adds a·b.
  void add_product(const Ball& a, const Ball& b);
  void set_zero() { arb_zero(&value_); }
  void set_quotient(const Ball& numerator, long denominator);

  arb_struct* raw() { return &value_; }
  const arb_struct* raw() const { return &value_; }

 private:
  arb_struct value_;
};

inline Ball operator+(Ball a, const Ball& b) { return std::move(a += b); }
inline Ball operator-(Ball a, const Ball& b) { return std::move(a -= b); }
inline Ball operator*(Ball a, const Ball& b) { return std::move(a *= b); }
inline Ball operator/(Ball a, const Ball& b) { return std::move(a /= b); }
Ball operator-(Ball a);

Ball abs(Ball a);
Ball ceil(Ball a);
Ball max(const Ball& a, const Ball& b);
Ball min(const Ball& a, const Ball& b);
/// A ball that contains both.
Ball hull(const Ball& a, const Ball& b);
Ball pow(const Ball& base, long exponent);
/// a·2^exponent, exactly.
Ball ldexp(Ball a, long exponent);
/// The k-th root of a number that is known to be nonnegative.
Ball root(const Ball& a, long k);
Ball exp(Ball a);
Ball expm1(Ball a);
Ball log(Ball a);
Ball log1p(Ball a);
/// a(a + 1)…(a + n − 1).
Ball rising_factorial(const Ball& a, long n);

/// Proved comparisons. False means "not proved", never "the opposite holds".
bool certainly_less(const Ball& a, const Ball& b);
bool certainly_at_most(const Ball& a, const Ball& b);

/// Σ a[i]·b[i].
Ball dot(std::span<const Ball> a, std::span<const Ball> b);
/// Adds Σ a[i]·b[−i] over i < count to `sum`.
void add_convolution(Ball& sum, const Ball* a, const Ball* b, long count);
/// Sets `sum` to Σ weights[i]·base[offsets[i]].
void set_gathered_dot(Ball& sum, std::span<const Ball> weights, const Ball* base,
                      std::span<const long> offsets);

}  // namespace carlcert
