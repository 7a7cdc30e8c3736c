// Sparse polynomials with exact coefficients. Sizes are the caller's to check.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "numeric/interval.hpp"

namespace carlcert {

/// The indices of its factors in ascending order: x0²x1 is {0, 0, 1}, and 1 is {}.
using Monomial = std::vector<int>;

/// By degree, then 1, x, y, x², xy, y², …
struct GradedOrder {
  bool operator()(const Monomial& a, const Monomial& b) const {
    return a.size() != b.size() ? a.size() < b.size() : a < b;
  }
};

struct Power {
  int variable;
  long exponent;
};

std::vector<Power> powers(const Monomial& monomial);
Monomial multiply(const Monomial& a, const Monomial& b);
/// `variable` must divide it.
Monomial without_factor(Monomial monomial, int variable);
/// The exact range over the box.
Interval range(const Monomial& monomial, const Box& box);
/// "x^2*y".
std::string to_string(const Monomial& monomial, const std::vector<std::string>& names);

class Polynomial {
 public:
  using Terms = std::map<Monomial, Rational, GradedOrder>;

  Polynomial() = default;
  explicit Polynomial(const Rational& constant) { add({}, constant); }
  Polynomial(const Monomial& monomial, const Rational& coefficient) { add(monomial, coefficient); }
  static Polynomial variable(int index) { return {{index}, 1}; }

  /// No coefficient is zero.
  const Terms& terms() const { return terms_; }
  bool is_zero() const { return terms_.empty(); }
  /// 0 for a constant, zero included.
  long degree() const { return is_zero() ? 0 : std::ssize(terms_.rbegin()->first); }
  Rational coefficient(const Monomial& monomial) const;
  /// The terms whose degree is in [from, to].
  Polynomial part(long from, long to) const;
  /// The sum of the absolute values of the coefficients.
  Rational norm() const;

  void add(const Monomial& monomial, const Rational& coefficient);
  Polynomial& operator+=(const Polynomial& other);
  Polynomial& operator-=(const Polynomial& other);
  bool operator==(const Polynomial&) const = default;

 private:
  Terms terms_;
};

inline Polynomial operator+(Polynomial a, const Polynomial& b) { return std::move(a += b); }
inline Polynomial operator-(Polynomial a, const Polynomial& b) { return std::move(a -= b); }
inline Polynomial operator-(const Polynomial& a) { return Polynomial() - a; }
Polynomial operator*(const Polynomial& a, const Polynomial& b);

/// x_i' = field[i].
using Field = std::vector<Polynomial>;

long degree(const Field& field);
Polynomial derivative(const Polynomial& p, int variable);
/// ⟨∇p, f⟩.
Polynomial lie_derivative(const Polynomial& p, const Field& field);
/// p(values[0], values[1], …).
Polynomial substitute(const Polynomial& p, const std::vector<Polynomial>& values);
/// Contains the range over the box, and is exact at a point.
Interval evaluate(const Polynomial& p, const Box& box);
/// "x - 1/3*x^3", which the expression parser reads back.
std::string to_string(const Polynomial& p, const std::vector<std::string>& names);

}  // namespace carlcert
