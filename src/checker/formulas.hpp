// The bounds and horizons of each method. An empty result means that a hypothesis is not proved.
#pragma once

#include "check.hpp"
#include "norms.hpp"

namespace checker {

// c (e^(at) - 1) / a, with its limits at a = 0 and t = infinity. An empty t is infinite.
Real growth(const Real& c, const Rational& a, const std::optional<Rational>& t);
Real rho(const RangedField& field, const std::optional<Rational>& t);

// The methods other than the majorants.
std::optional<Real> closed_bound(const Certificate& certificate, const Envelope& problem,
                                 Method method);
// The increasing function of t and R that reaches 1 at the method's horizon.
Real horizon_gauge(const Envelope& problem, Method method, const Real& radius,
                   const std::optional<Rational>& t);

// Rule norms, and the tubes of the comparison equations. The three below rely on it.
void check_majorant(const Certificate& certificate, Method method, Failures& failures);
std::optional<Real> majorant_bound(const Certificate& certificate, Method method);
bool exists_before(const Comparison& equation, const std::optional<Rational>& t);
bool blows_up_by(const Comparison& equation, const Rational& t);

}  // namespace checker
