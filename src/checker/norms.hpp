// The constants of a field: upper bounds, which are exact if its coefficients are.
#pragma once

#include "certificate.hpp"
#include "real.hpp"

namespace checker {

// The problem in the states alone, with an interval for each coefficient that holds it on [0,T].
struct Envelope {
  RangedField field;
  Ranged observable;  // Under a norm, the first state.
  Box initial;
  std::optional<Norm> norm;
  std::vector<Rational> scaling;  // The variables are x_i / scaling_i.
};
// The coefficients must be steady, or have their ranges. An empty scaling stands for ones.
Envelope envelope_of(const Certificate& certificate, std::vector<Rational> scaling = {});

bool vanishes_at_origin(const RangedField& field);
// The largest sum, over the components, of the absolute coefficients of degrees `least` to `most`.
Rational coefficient_sum(const RangedField& field, long least, long most);
Rational logarithmic_norm(const RangedField& field);  // mu_1

// Row-sum norms of the quadratic system in the monomials of degree 1 to h.
struct LiftedNorms {
  Rational mu;
  Rational linear;
  Rational quadratic;
};
LiftedNorms lifted_norms(const RangedField& field);

// The w_d that are not 0: the error is at most the sum of w_d times that of the tensor power d,
// in the maximum norm or the Euclidean one.
std::map<long, Real> weights(const Envelope& problem, bool euclidean);

// The signs of the equation's mu, c_k and start, less the values that the method defines.
std::vector<int> compare_norms(const Envelope& problem, Method method, const Comparison& equation);
int compare_coefficient(const RangedField& f, bool euclidean, long k, const Rational& c);

}  // namespace checker
