// What a polynomial that is being expanded holds besides the states: π, √2, an uncertain k, cos
// 2πt. Each such atom is made once, from older ones, so equal values tend to be equal polynomials.
#pragma once

#include <deque>
#include <tuple>

#include "carlcert/limits.hpp"
#include "model/polynomial.hpp"
#include "numeric/constant.hpp"

namespace carlcert {

/// Atom j is the variable first_atom + j, since the states are not yet counted.
inline constexpr int first_atom = limits::variables;

/// What a value depends on. That of a sum or a product is the last of its parts'.
enum class Nature { constant, uncertain, varying, state };

struct Atom {
  enum class Kind { pi, parameter, time, power, exp, log, sin, cos, tanh, abs };

  Kind kind = Kind::pi;
  Polynomial argument{};  ///< For a power, its base.
  Rational exponent{};

  Nature nature = Nature::constant;
  Constant value{};    ///< If it is constant.
  std::string name{};  ///< If it is not.
  /// If it is uncertain: its least and largest values, and the parameter that it is a function of.
  Polynomial lower{};
  Polynomial upper{};
  int source = 0;
};

/// The value of a polynomial that has no variable and no atom.
std::optional<Rational> rational_value(const Polynomial& p);

class Atoms {
 public:
  bool empty() const { return atoms_.empty(); }
  std::size_t size() const { return atoms_.size(); }
  const Atom& operator[](int variable) const { return atoms_[variable - first_atom]; }

  /// The variable of the atom with this kind, argument and exponent.
  std::optional<int> find(const Atom& atom) const;
  int add(Atom atom);

  Nature nature(const Monomial& monomial) const;
  Nature nature(const Polynomial& p) const;
  /// Only for a constant.
  Constant value(const Polynomial& p) const;
  /// Text that reads back, for a polynomial without states.
  std::string text(const Polynomial& p) const;

 private:
  Constant value(const Monomial& monomial, const Rational& weight) const;

  std::deque<Atom> atoms_;
  std::map<std::tuple<Atom::Kind, Rational, Polynomial::Terms>, int> variables_;
};

/// `text`, in brackets unless it is a name or a call.
std::string as_factor(const std::string& text);

}  // namespace carlcert
