#include "language/algebra/expander.hpp"

#include <fmt/core.h>

#include <cmath>

#include "language/algebra/atoms.hpp"
#include "language/text/counts.hpp"
#include "model/coefficients.hpp"

namespace carlcert {
namespace {

template <class Count>
void check_number_bits(const Count& bits, const Location& where) {
  if (bits <= limits::number_bits) return;
  throw InputError(where, fmt::format("a number passes the limit of {} bits", limits::number_bits));
}

void check_polynomial_degree(const Rational& degree, const Location& where) {
  if (degree <= limits::polynomial_degree) return;
  throw InputError(where, fmt::format("the degree of a polynomial passes the limit of {}",
                                      limits::polynomial_degree));
}

/// `first` + count·`second`, for the degree in the states and for that in the atoms.
void check_degrees(const Polynomial& first, const Polynomial& second, const Rational& count,
                   const Location& where) {
  const Rational total = first.degree() + count * second.degree();
  if (total <= limits::polynomial_degree) return;
  const Rational in_states =
      state_degree(first, first_atom) + count * state_degree(second, first_atom);
  check_polynomial_degree(std::max(in_states, (total - in_states) / 2), where);
}

}  // namespace

void Expander::charge(double steps, const Location& where) {
  steps_ += steps;
  if (steps_ <= limits::expansion_steps) return;
  throw InputError(where, fmt::format("expanding the terms passes the limit of {} steps",
                                      limits::expansion_steps));
}

void Expander::charge_number(const Rational& number, const Location& where) {
  const long bits = number.bits();
  check_number_bits(bits, where);
  // Reducing a fraction of w words takes about w^1.5 word operations.
  const double words = static_cast<double>(bits) / 64;
  charge(1 + words * std::sqrt(words) / 4, where);
}

void Expander::add_term(Polynomial& sum, const Monomial& monomial, const Rational& coefficient,
                        const Location& where) {
  const std::size_t before = sum.terms().size();
  sum.add(monomial, coefficient);
  check_count(sum.terms().size(), limits::terms, "expanded terms", where);
  charge(static_cast<double>(monomial.size()) / 8, where);
  if (sum.terms().size() != before) return charge_number(coefficient, where);
  const Rational total = sum.coefficient(monomial);
  charge_number(total.bits() > coefficient.bits() ? total : coefficient, where);
}

void Expander::add(Polynomial& sum, const Polynomial& p, int sign, const Location& where) {
  for (const auto& [monomial, coefficient] : p.terms()) {
    add_term(sum, monomial, coefficient * sign, where);
  }
}

Polynomial Expander::multiply(const Polynomial& a, const Polynomial& b, const Location& where) {
  if (a.degree() + b.degree() > limits::polynomial_degree) check_degrees(a, b, 1, where);
  charge(static_cast<double>(a.terms().size() * b.terms().size()), where);
  Polynomial product;
  for (const auto& [left, x] : a.terms()) {
    for (const auto& [right, y] : b.terms()) {
      // Large factors take their time even when they cancel.
      if (x.bits() > 64) charge_number(x, where);
      add_term(product, carlcert::multiply(left, right), x * y, where);
    }
  }
  return product;
}

Rational Expander::constant_power(const Rational& base, const Rational& exponent,
                                  const Location& where) {
  if (base.is_zero() && exponent.sign() < 0) throw InputError(where, "division by zero");
  if (base.is_zero() || abs(base) == 1) {
    if (exponent.is_zero()) return 1;
    return (exponent / 2).is_integer() ? abs(base) : base;
  }
  // An integer of b bits is at least 2^(b−1), and here b ≥ 2.
  check_number_bits(abs(exponent) * (base.bits() - 1), where);
  Rational result = pow(base, exponent.to_long().value_or(0));
  charge_number(result, where);
  return result;
}

Polynomial Expander::power(const Polynomial& base, const Rational& exponent,
                           const Location& where) {
  if (base.degree() == 0) return Polynomial(constant_power(base.coefficient({}), exponent, where));
  check_degrees({}, base, exponent, where);
  const long count = exponent.to_long().value_or(0);
  if (base.terms().size() == 1) {
    const auto& [factor, coefficient] = *base.terms().begin();
    Monomial monomial;
    for (const int variable : factor) monomial.insert(monomial.end(), count, variable);
    return {monomial, constant_power(coefficient, exponent, where)};
  }
  Polynomial result(Rational(1));
  for (long i = 0; i < count; ++i) result = multiply(result, base, where);
  return result;
}

}  // namespace carlcert
