// Exact arithmetic on polynomials in the states and the atoms. Every result is in a normal form:
// powers of one base are merged, and so are exponentials, and roots of primes are below the first.
#pragma once

#include <utility>

#include "carlcert/problem.hpp"
#include "language/algebra/atoms.hpp"
#include "language/algebra/expander.hpp"

namespace carlcert {

/// Each operation throws InputError, about the text of the innermost Site, outside its domain or
/// past a limit.
class Algebra {
 public:
  class Site {
   public:
    Site(Algebra& algebra, const Text& text)
        : algebra_(algebra), previous_(std::exchange(algebra.site_, &text)) {}
    Site(const Site&) = delete;
    Site& operator=(const Site&) = delete;
    ~Site() { algebra_.site_ = previous_; }

   private:
    Algebra& algebra_;
    const Text* previous_;
  };

  [[noreturn]] void fail(const std::string& cause) const;
  const Location& where() const { return site_->where; }
  const Atoms& atoms() const { return atoms_; }
  Expander& expander() { return expander_; }

  Polynomial pi();
  Polynomial time();
  /// An uncertain parameter between two constants.
  Polynomial parameter(const std::string& name, const Polynomial& lower, const Polynomial& upper);

  Polynomial multiply(const Polynomial& a, const Polynomial& b);
  Polynomial divide(const Polynomial& a, const Polynomial& b);
  Polynomial power(const Polynomial& base, const Rational& exponent);
  Polynomial power(const Polynomial& base, const Polynomial& exponent);
  /// exp, sin or cos of what has no state; log, tanh or abs of what has no time either.
  Polynomial apply(Atom::Kind function, const Polynomial& argument);

  /// The normal form of a product or a substitution that was made term by term.
  Polynomial normalised(Polynomial p);
  /// Shorter, where sin² + cos² = 1 or a common denominator shows how.
  Polynomial simplified(Polynomial p);

  /// Of a constant. Empty if it could not be told from 0.
  std::optional<int> sign(const Polynomial& p);
  /// The same, where that is an error.
  int known_sign(const Polynomial& p);
  Constant value(const Polynomial& p);
  /// Text that reads back, for a polynomial without states.
  std::string text(const Polynomial& p);
  /// The least and the largest value of a·k + b, for one uncertain atom k, and that atom.
  struct Range {
    Polynomial lower;
    Polynomial upper;
    int atom;
  };
  Range range(const Polynomial& p);

 private:
  // algebra.cpp
  Polynomial atom(Atom::Kind kind, Polynomial argument, Rational exponent = 0);
  int add_atom(Atom atom);
  void charge_writing(const Polynomial& p);
  void charge_near_zero(const Constant& x);
  void describe_constant(Atom& atom);
  void describe_uncertain(Atom& atom);
  int least_sign(const Polynomial& p);

  // powers.cpp
  Polynomial merged(const Monomial& atoms, const Rational& exponent);
  Polynomial power_of_base(const Polynomial& base, const Rational& exponent);
  Polynomial root_of_rational(const Rational& base, const Rational& exponent);
  bool is_compound(const Polynomial& base) const;
  bool is_positive_term(const Polynomial& p);

  // functions.cpp
  Polynomial exponential(const Polynomial& argument);
  Polynomial exponential_atoms(const Polynomial& argument);
  Polynomial logarithm(const Polynomial& argument);
  Polynomial wave(bool sine, Polynomial argument);
  Polynomial wave_of_turns(bool sine, Rational half_turns);
  Polynomial absolute(const Polynomial& argument);
  Polynomial time_part(const Polynomial& argument, std::string_view function) const;

  // identities.cpp
  Polynomial without_squared_cosines(const Polynomial& p);
  std::optional<Rational> quotient_value(const Polynomial& p);

  Atoms atoms_;
  Expander expander_;
  std::map<Monomial, Polynomial> normal_forms_;
  const Text* site_ = nullptr;
};

/// "exp", "sin" and so on.
std::string_view function_name(Atom::Kind kind);

}  // namespace carlcert
