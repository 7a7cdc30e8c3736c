// Polynomial arithmetic that refuses to pass the stated limits, and finds out before it has.
#pragma once

#include "carlcert/errors.hpp"
#include "model/polynomial.hpp"

namespace carlcert {

/// One problem's allowance of work. Each operation throws InputError at `where` past a limit.
class Expander {
 public:
  /// Counts `steps` against limits::expansion_steps.
  void charge(double steps, const Location& where);
  /// Counts the making or copying of one number.
  void charge_number(const Rational& number, const Location& where);

  /// sum += sign·p.
  void add(Polynomial& sum, const Polynomial& p, int sign, const Location& where);
  Polynomial multiply(const Polynomial& a, const Polynomial& b, const Location& where);
  Polynomial power(const Polynomial& base, const Rational& exponent, const Location& where);

 private:
  void add_term(Polynomial& sum, const Monomial& monomial, const Rational& coefficient,
                const Location& where);
  Rational constant_power(const Rational& base, const Rational& exponent, const Location& where);

  double steps_ = 0;
};

}  // namespace carlcert
