// The true truncation error ε_D.
#pragma once

#include "flow/error/subject.hpp"
#include "flow/supremum/survey.hpp"

namespace carlcert {

enum class Route {
  series,  ///< The series in λ. It needs f(t, 0) = 0.
  lifted   ///< The sparse lifted system, with one unknown for each monomial.
};

Route natural_route(const Ivp& ivp);

struct TrueError {
  Enclosure final{};  ///< At T, or its range over a box. Only if it was asked for.
  Enclosure supremum{};
  double final_accuracy = 0;  ///< As in Survey.
  Enclosure largest_final{};  ///< The largest value of `final` over a box.
};

struct ErrorQuery {
  long degree;
  Route route;
  Accuracy accuracy;
  bool needs_final = true;
  /// If set, the supremum is refined just until it is known on which side of this it lies.
  std::optional<Rational> threshold{};
};

/// Throws Undecided when the solution cannot be followed up to `time`.
TrueError true_error(const Subject& subject, const Time& time, const ErrorQuery& query);

}  // namespace carlcert
