// The constants of a field, all exact.
#pragma once

#include "certificate.hpp"

namespace checker {

bool vanishes_at_origin(const Field& field);
// The sum of the absolute coefficients of the degrees from `least` to `most`.
Rational coefficient_sum(const Polynomial& polynomial, long least, long most);
// The largest such sum over the components.
Rational coefficient_sum(const Field& field, long least, long most);
Rational logarithmic_norm(const Field& field);  // mu_1

// Row-sum norms of the quadratic system in the monomials of degree 1 to h.
struct LiftedNorms {
  Rational mu;
  Rational linear;
  Rational quadratic;
};
LiftedNorms lifted_norms(const Field& field);

// The sum of a_m b_m m!/k! over the monomials m of degree k.
Rational tensor_product(const Polynomial& a, const Polynomial& b, long k);

// The same problem in the variables y_i = x_i / scaling_i.
Problem rescaled(const Problem& problem, const std::vector<Rational>& scaling);

// The signs of the equation's mu, c_k and start, less the values that the method defines.
std::vector<int> compare_norms(const Problem& problem, Method method, const Comparison& equation);

}  // namespace checker
