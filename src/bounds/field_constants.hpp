// The ∞-norms that the published theorems are stated in. Each encloses its supremum over [0,T] and
// the parameters at the working precision, and is exact for a rational problem.
#pragma once

#include "flow/error/subject.hpp"

namespace carlcert {

struct FieldConstants {
  Number mu1{};
  Number c2{};
  long h = 1;
  /// The largest ‖x0‖∞.
  Number start{};
  /// ‖g_d‖₁ by degree d, where it is not 0. For the whole state, the norm of (1, …, 1) at d = 1.
  std::map<long, Number> weights{};

  /// ‖v‖₁, for an observable of degree 1.
  Number weight() const { return weights.empty() ? Number() : weights.begin()->second; }
  /// The a in Θ(t) = (e^{at} − 1)/a.
  Number theta_rate() const { return max(mu1, mu1 * h); }
  /// Θ(T) and ρ. T = ∞ takes μ₁ < 0.
  Number theta(const Time& time) const;
  Number rho(const Time& time) const { return h * c2 * theta(time); }
};

FieldConstants field_constants(const Subject& subject, const Time& time);

/// Of the quadratic system whose variables are the monomials of degree 1 to h.
struct LiftConstants {
  Number linear_norm{};       ///< ‖F̃1‖.
  Number quadratic_norm{};    ///< ‖F̃2‖.
  Number logarithmic_norm{};  ///< μ̃.
};

/// Throws Undecided when it is too large.
LiftConstants lift_constants(const Ivp& ivp, const Time& time);

/// The sum of the absolute factors of the monomials of `p` in the states. That of `diagonal`
/// keeps its sign.
Enclosure row_sum(const Polynomial& p, const Ivp& ivp, const Time& time,
                  const std::optional<Monomial>& diagonal = std::nullopt);

/// Whether the terms with a degree in the states from `from` to `to` are 0 at all times. They may
/// cancel unseen, as sin 2t − 2 sin t cos t does, so only a value that is not 0 shows that they are
/// not.
Truth vanishes(const Field& rows, const Ivp& ivp, long from, long to);

/// m(R): the largest monomial of degree 1 to h on the ball of this radius.
inline Number lifted_radius(const Number& radius, long h) { return max(radius, pow(radius, h)); }

Number vector_norm(const std::vector<Number>& x, Norm norm);

/// (e^{aT} − 1)/a. T = ∞ takes a < 0.
Number growth_up_to(const Number& a, const Time& time);

}  // namespace carlcert
