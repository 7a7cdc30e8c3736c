// Exact polynomials in the fraction s of a step, and the sign test of docs/certificate-format.md.
#pragma once

#include <vector>

#include "model/polynomial.hpp"

// clang-format off
#include <flint/fmpq_poly.h>
// clang-format on

namespace carlcert::cert {

class ExactCurve {
 public:
  ExactCurve() { fmpq_poly_init(&value_); }
  ExactCurve(const Rational& constant) : ExactCurve() { set(0, constant); }
  ExactCurve(const ExactCurve& other) : ExactCurve() { fmpq_poly_set(&value_, &other.value_); }
  ExactCurve(ExactCurve&& other) noexcept : ExactCurve() { fmpq_poly_swap(&value_, &other.value_); }
  ExactCurve& operator=(ExactCurve other) noexcept {
    fmpq_poly_swap(&value_, &other.value_);
    return *this;
  }
  ~ExactCurve() { fmpq_poly_clear(&value_); }

  /// The degree plus one; 0 for the zero polynomial.
  long size() const { return fmpq_poly_length(&value_); }
  Rational coefficient(long k) const;
  /// Constant term first; never empty.
  std::vector<Rational> coefficients() const;
  void set(long k, const Rational& value) { fmpq_poly_set_coeff_fmpq(&value_, k, value.raw()); }

  friend ExactCurve operator+(ExactCurve a, const ExactCurve& b);
  friend ExactCurve operator-(ExactCurve a, const ExactCurve& b);
  friend ExactCurve operator*(ExactCurve a, const ExactCurve& b);

  ExactCurve derivative() const;
  /// Divided by s^k, dropping the remainder.
  ExactCurve lowered(long k) const;
  /// With a + (b − a)s for s.
  ExactCurve restricted(const Rational& a, const Rational& b) const;
  Rational at(const Rational& s) const;
  /// From the least to the greatest Bernstein coefficient; it holds the values on [0,1].
  Interval hull() const;
  bool passes() const { return hull().lower.sign() >= 0; }

 private:
  fmpq_poly_struct value_;
};

/// p(curve[0], curve[1], …).
ExactCurve along(const Polynomial& p, const std::vector<ExactCurve>& curve);

}  // namespace carlcert::cert
