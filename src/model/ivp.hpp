// An initial value problem x' = f(x, k), x(0) in a box. The coefficients k are whatever the field
// depends on and the lift does not count: irrational constants, uncertain parameters and functions
// of time. Each solves a polynomial equation of its own, so it is a variable of degree 0.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/polynomial.hpp"
#include "numeric/constant.hpp"

namespace carlcert {

/// A time T ≥ 0, or ∞.
struct Time {
  Constant end{};
  bool infinite = false;

  bool is_zero() const { return !infinite && end.is_zero(); }
  /// Throws Undecided when T is irrational.
  const Rational& rational() const;
  std::string str() const { return infinite ? "inf" : end.str(); }
};

/// One side of a box, with exact real ends.
struct Side {
  Side() = default;
  Side(const Constant& point) : lower(point), upper(point) {}
  Side(const Interval& x) : lower(x.lower), upper(x.upper) {}
  Side(Constant from, Constant to) : lower(std::move(from)), upper(std::move(to)) {}

  bool is_point() const { return lower == upper; }
  /// Empty unless both ends are rational.
  std::optional<Interval> exact() const;
  /// Contains the side, and is within the working precision of it. Its ends need not be attained.
  Interval outer() const;
  bool operator==(const Side&) const = default;

  Constant lower;
  Constant upper;
};

bool is_point(const std::vector<Side>& sides);
Box outer(const std::vector<Side>& sides);

struct Coefficient {
  enum class Kind {
    constant,     ///< An irrational number.
    parameter,    ///< Any one value in `start`.
    time,         ///< t
    sine,         ///< sin(frequency·t), whose cosine is the next coefficient.
    cosine,       ///< cos(frequency·t)
    exponential,  ///< exp(frequency·t)
  };

  Kind kind = Kind::constant;
  /// As an expression: "sqrt(15)", "k" or "cos(2*pi*t)".
  std::string name{};
  /// Its value at t = 0, and its derivative as a polynomial in the coefficients.
  Side start{};
  Polynomial rate{};
  /// A polynomial in the constants and the parameters.
  Polynomial frequency{};

  bool operator==(const Coefficient&) const = default;
};

/// In its polynomials the n states are the variables 0 to n − 1, and coefficient j is n + j.
struct Ivp {
  Ivp() = default;
  Ivp(Field rates, const Box& box) : field(std::move(rates)), initial(box.begin(), box.end()) {}

  int states() const { return static_cast<int>(field.size()); }
  /// The states, and the coefficients that are not constants: what an integrator follows.
  int unknowns() const;
  /// The derivatives and the starting values of every variable, coefficients included.
  Field rates() const;
  std::vector<Side> sides() const;

  /// There is no coefficient, and the initial values are rational.
  bool is_rational() const;
  /// For what is not defined with coefficients or irrational initial values: they throw Undecided.
  const Field& rational_field() const;
  Box rational_box() const;

  bool operator==(const Ivp&) const = default;

  Field field{};
  std::vector<Side> initial{};
  /// The constants come last.
  std::vector<Coefficient> coefficients{};
};

/// The factors of a monomial that are states, and those that are coefficients.
std::pair<Monomial, Monomial> split_states(const Monomial& monomial, int states);
/// `p` by its monomials in the states, each with its factor, a polynomial in the coefficients.
std::map<Monomial, Polynomial, GradedOrder> by_states(const Polynomial& p, int states);

}  // namespace carlcert
