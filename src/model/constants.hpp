// The exact constants of a field and of its truncations.
#pragma once

#include "model/coefficients.hpp"

namespace carlcert {

bool vanishes_at_origin(const Field& field);
/// μ₁, the logarithmic ∞-norm of the Jacobian at 0.
Rational logarithmic_norm(const Field& field);
/// h = p − 1. A linear field counts as quadratic with C₂ = 0.
inline long degree_step(const Field& field) { return std::max(degree(field) - 1, 1L); }
inline long degree_step(const Ivp& ivp) { return std::max(degree(ivp) - 1, 1L); }

// With coefficients a constant is its supremum over [0, time] and the parameters, as
// model/range.hpp encloses it at the working precision.

Enclosure logarithmic_norm(const Ivp& ivp, const Time& time);
/// The largest sum, over the components, of the |factors| of the monomials of degree in [from, to].
Enclosure row_norm(const Ivp& ivp, const Time& time, long from, long to);
/// C₂.
inline Enclosure nonlinear_norm(const Ivp& ivp, const Time& time) {
  return row_norm(ivp, time, 2, degree(ivp));
}

/// k_D = ⌈D/h⌉ − 1.
inline long support_gap(long degree, long h) { return (degree - 1) / h; }
/// Π_{r<j} (first + rh), which is P_j when first = 1.
Rational path_product(long h, long j, long first = 1);

/// C(n + D, D) − 1.
Rational monomial_count(long variables, long degree);
/// d(M, n): the largest D with at most M monomials; 0 if there is none, and one more than the
/// limit on D if it is past that.
long degree_for_budget(const Rational& budget, long variables);

}  // namespace carlcert
