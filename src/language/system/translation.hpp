// From the atoms that a problem's polynomials still hold to the coefficients of its Ivp.
#pragma once

#include <set>

#include "language/algebra/algebra.hpp"
#include "model/ivp.hpp"

namespace carlcert {

/// Each distinct irrational factor of a term becomes one constant, and its rational part stays
/// outside. So the polynomials are linear in the constants.
class Translation {
 public:
  /// `used` has every polynomial that the Ivp must be able to hold. Throws InputError, at the
  /// Algebra's Site, past a limit or if an uncertain parameter would enter twice.
  Translation(const std::vector<Polynomial*>& used, int states, Algebra& algebra);

  std::vector<Coefficient> coefficients() const;
  /// Empty if it needs a coefficient that is not there.
  std::optional<Polynomial> operator()(const Polynomial& p) const;
  /// Throws InputError if the parameter that this atom is a function of has been claimed before.
  void claim(int atom);

 private:
  /// weight·constant·others, where the constant is 1 or irrational.
  struct Piece {
    Rational weight;
    Polynomial constant;
    Monomial others;
  };
  std::vector<Piece> pieces(const Polynomial& p) const;
  void collect(const Polynomial& p);
  Polynomial frequency(const Atom& atom) const;
  Coefficient moving_coefficient(int atom) const;

  Algebra& algebra_;
  int states_;
  std::map<int, int> moving_;  ///< The variable of each atom that is not constant.
  std::map<Polynomial::Terms, int> positions_;
  std::vector<Polynomial> constants_;
  std::map<int, int> claimed_;
};

}  // namespace carlcert
