#include "bounds/question.hpp"

#include <fmt/core.h>

#include "carlcert/limits.hpp"
#include "model/constants.hpp"

namespace carlcert {

Question::Question(const Instance& instance)
    : where_(instance.where),
      time_(instance.time),
      degree_(instance.degree),
      order_(instance.order),
      budget_(instance.budget),
      radius_(instance.radius),
      tolerance_(instance.tolerance) {}

const Time& Question::time() const {
  if (!time_) throw InputError(where_, "no time is given; set `time`, or pass --time");
  return *time_;
}

long Question::degree(const System& system) const {
  if (degree_) return *degree_;
  if (!budget_) {
    throw InputError(where_,
                     "no degree is given; set `degree` or `budget`, or pass --degree or --budget");
  }
  const long degree = degree_for_budget(*budget_, system.variables());
  if (degree > limits::degree) {
    throw InputError(
        where_, fmt::format("the budget allows a degree past the limit of {}", limits::degree));
  }
  return degree;
}

long Question::order(const System& system) const {
  if (order_) return *order_;
  const long chosen = degree(system);
  if (system.h() == 1) return chosen;
  const Rational budget = budget_ ? *budget_ : monomial_count(system.variables(), chosen);
  const Rational variables = lifted_variables(system);
  if (variables <= limits::lift_monomials)
    return degree_for_budget(budget, variables.to_long().value_or(1));
  // With so many variables each order multiplies the count by a lot, so few are tried.
  long order = 0;
  for (Rational count = variables + 1; count - 1 <= budget; ++order) {
    count *= (variables + order + 2) / (order + 2);
  }
  return order;
}

Question Question::at_degree(long degree) const {
  Question result = *this;
  result.degree_ = degree;
  result.budget_.reset();
  result.tolerance_.reset();
  return result;
}

Question Question::without_order() const {
  Question result = *this;
  result.order_.reset();
  return result;
}

Rational lifted_variables(const System& system) {
  return monomial_count(system.variables(), system.h());
}

}  // namespace carlcert
