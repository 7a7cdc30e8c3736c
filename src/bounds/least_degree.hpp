// The least truncation degree that meets a tolerance.
#pragma once

#include "bounds/evaluate.hpp"

namespace carlcert {

struct DegreeChoice {
  std::optional<long> degree{};
  /// At that degree; or without one, the status and the reason that there is none.
  Evaluation evaluation{};
};

/// The setting's degree and order are ignored.
DegreeChoice least_degree(const Method& method, const Setting& setting,
                          const Hypothesis& hypothesis, const Rational& tolerance);

/// The same for the supremum of the true error.
DegreeChoice least_true_degree(const System& system, const Time& time, const Rational& tolerance,
                               const Accuracy& accuracy);

}  // namespace carlcert
