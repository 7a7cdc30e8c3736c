// The Carleman lift, and the quadratic lift of Forets and Pouly.
#pragma once

#include "model/polynomial.hpp"

namespace carlcert {

/// Whether the monomials up to `degree` and their derivatives are few enough to be listed.
bool lift_fits(const Field& field, long degree);

/// The monomials of degree 1 to `degree`, in graded order.
std::vector<Monomial> basis(int variables, long degree);

/// The quadratic system whose variables are the monomials of degree 1 to h.
struct QuadraticLift {
  long variables = 0;           ///< ñ.
  Rational linear_norm{};       ///< ‖F̃1‖.
  Rational quadratic_norm{};    ///< ‖F̃2‖.
  Rational logarithmic_norm{};  ///< μ̃.
};

/// Throws Undecided when it is too large.
QuadraticLift quadratic_lift(const Field& field);

}  // namespace carlcert
