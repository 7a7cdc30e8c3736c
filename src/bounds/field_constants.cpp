#include "bounds/field_constants.hpp"

#include <fmt/core.h>

#include "flow/solutions/norm.hpp"
#include "model/constants.hpp"
#include "model/lift.hpp"
#include "model/range.hpp"
#include "numeric/control.hpp"

namespace carlcert {

Number FieldConstants::theta(const Time& time) const { return growth_up_to(theta_rate(), time); }

FieldConstants field_constants(const Subject& subject, const Time& time) {
  const Ivp& ivp = subject.ivp;
  FieldConstants result{logarithmic_norm(ivp, time), nonlinear_norm(ivp, time), degree_step(ivp),
                        initial_norm(ivp)};
  for (long d = 1, highest = subject.degree(); d <= highest; ++d) {
    std::vector<Number> sums;
    sums.reserve(subject.outputs.size());
    for (const Polynomial& g : subject.outputs) {
      sums.emplace_back(row_sum(state_part(g, ivp.states(), d, d), ivp, time));
    }
    if (Number weight = vector_norm(sums, subject.norm); !weight.is_zero()) {
      result.weights[d] = std::move(weight);
    }
  }
  return result;
}

LiftConstants lift_constants(const Ivp& ivp, const Time& time) {
  const int n = ivp.states();
  const long h = degree_step(ivp);
  if (!lift_fits(ivp.field, h)) {
    throw Undecided(fmt::format("the quadratic lift, with {} variables, is too large to build",
                                monomial_count(n, h).str()));
  }
  Enclosure linear;
  Enclosure quadratic;
  std::optional<Enclosure> logarithmic;
  for (const Monomial& monomial : basis(n, h)) {
    Control::checkpoint();
    const Polynomial rate = lie_derivative(Polynomial(monomial, 1), ivp);
    const Polynomial first = state_part(rate, n, 1, h);
    const Enclosure row = row_sum(first, ivp, time, monomial);
    logarithmic = max(logarithmic.value_or(row), row);
    linear = max(linear, row_sum(first, ivp, time));
    quadratic = max(quadratic, row_sum(state_part(rate, n, h + 1, 2 * h), ivp, time));
  }
  return {linear, quadratic, logarithmic.value_or(Enclosure())};
}

Enclosure row_sum(const Polynomial& p, const Ivp& ivp, const Time& time,
                  const std::optional<Monomial>& diagonal) {
  if (ivp.coefficients.empty()) {
    const Rational own = diagonal ? p.coefficient(*diagonal) : Rational();
    return p.norm() - abs(own) + own;
  }
  Row row;
  for (auto& [monomial, factor] : by_states(p, ivp.states())) {
    (monomial == diagonal ? row.diagonal : row.others.emplace_back()) = std::move(factor);
  }
  return supremum({row}, ivp, time);
}

Truth vanishes(const Field& rows, const Ivp& ivp, long from, long to) {
  const Precision precision(128);
  constexpr RangeEffort sign_only{.bits = 1, .evaluations = 100};
  Truth result = Truth::yes;
  for (const Polynomial& row : rows) {
    for (const auto& term : by_states(state_part(row, ivp.states(), from, to), ivp.states())) {
      // A coefficient is analytic in t, so [0, 1] shows as much as any times do.
      const Enclosure size = supremum({Row{.others = {term.second}}}, ivp, {1}, sign_only);
      if (certainly_less(0, size.lower())) return Truth::no;
      result = Truth::unknown;
    }
  }
  return result;
}

Number vector_norm(const std::vector<Number>& x, Norm norm) {
  Number total;
  for (const Number& entry : x) {
    if (norm == Norm::maximum) total = max(total, abs(entry));
    if (norm == Norm::sum) total = total + abs(entry);
    if (norm == Norm::euclidean) total = total + entry * entry;
  }
  return norm == Norm::euclidean ? sqrt(total) : total;
}

Number growth_up_to(const Number& a, const Time& time) {
  return time.infinite ? -1 / a : growth_integral(a, time.end.value());
}

}  // namespace carlcert
