// What is asked about a system: the time, the degree and so on, with their defaults.
#pragma once

#include "bounds/method.hpp"

namespace carlcert {

/// Each accessor throws InputError when the problem lacks what it needs.
class Question {
 public:
  explicit Question(const Instance& instance);

  const Location& where() const { return where_; }
  const Time& time() const;
  bool has_time() const { return time_.has_value(); }
  /// The given D, or the largest within the budget.
  long degree(const System& system) const;
  /// The given N, or the largest within the budget, or with no more monomials than D has. May be 0.
  long order(const System& system) const;
  bool has_degree() const { return degree_ || budget_; }
  const std::optional<Rational>& budget() const { return budget_; }
  const std::optional<Rational>& radius() const { return radius_; }
  const std::optional<Rational>& tolerance() const { return tolerance_; }

  /// The same question with D fixed.
  Question at_degree(long degree) const;
  /// The same question with N taken from the budget or the degree.
  Question without_order() const;

 private:
  Location where_;
  std::optional<Time> time_;
  std::optional<long> degree_;
  std::optional<long> order_;
  std::optional<Rational> budget_;
  std::optional<Rational> radius_;
  std::optional<Rational> tolerance_;
};

/// ñ, the number of variables of the quadratic lift.
Rational lifted_variables(const System& system);

}  // namespace carlcert
