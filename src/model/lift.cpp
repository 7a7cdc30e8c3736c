#include "model/lift.hpp"

#include <fmt/core.h>

#include "carlcert/errors.hpp"
#include "carlcert/limits.hpp"
#include "model/constants.hpp"
#include "numeric/control.hpp"

namespace carlcert {

bool lift_fits(const Field& field, long degree) {
  const long n = std::ssize(field);
  long terms = 0;
  for (const Polynomial& f : field) terms += std::ssize(f.terms());
  // Each term of f_i appears once for every monomial that x_i divides.
  const Rational entries = (monomial_count(n, degree - 1) + 1) * terms;
  const Rational rows = monomial_count(n, degree);
  return rows <= limits::lift_monomials && entries <= 20 * limits::lift_monomials &&
         (rows + entries) * degree <= 400 * limits::lift_monomials;
}

std::vector<Monomial> basis(int variables, long degree) {
  std::vector<Monomial> monomials{Monomial()};
  for (std::size_t i = 0; i < monomials.size() && std::ssize(monomials[i]) < degree; ++i) {
    for (int next = monomials[i].empty() ? 0 : monomials[i].back(); next < variables; ++next) {
      monomials.push_back(multiply(monomials[i], {next}));
    }
  }
  monomials.erase(monomials.begin());
  return monomials;
}

QuadraticLift quadratic_lift(const Field& field) {
  const long h = degree_step(field);
  if (!lift_fits(field, h)) {
    throw Undecided(fmt::format("the quadratic lift, with {} variables, is too large to build",
                                monomial_count(std::ssize(field), h).str()));
  }
  QuadraticLift lift;
  for (const Monomial& monomial : basis(static_cast<int>(field.size()), h)) {
    Control::checkpoint();
    const Polynomial rate = lie_derivative(Polynomial(monomial, 1), field);
    const Rational linear = rate.part(1, h).norm();
    const Rational diagonal = rate.coefficient(monomial);
    const Rational row = linear - abs(diagonal) + diagonal;
    if (lift.variables++ == 0 || row > lift.logarithmic_norm) lift.logarithmic_norm = row;
    lift.linear_norm = std::max(lift.linear_norm, linear);
    lift.quadratic_norm = std::max(lift.quadratic_norm, rate.part(h + 1, 2 * h).norm());
  }
  return lift;
}

}  // namespace carlcert
