// What an error is the error of.
#pragma once

#include "model/instance.hpp"

namespace carlcert {

/// The norm of some polynomials in the variables of a problem. They have no part of degree 0 in the
/// states, which every truncation keeps.
struct Subject {
  Ivp ivp{};
  std::vector<Polynomial> outputs{};
  Norm norm = Norm::maximum;

  /// The highest degree of an output.
  long degree() const;
};

/// The whole state in `norm`, or without one, the instance's observable.
Subject subject_of(const Instance& instance, const std::optional<Norm>& norm);

/// Without the states and the coefficients that the outputs do not depend on. The monomials in the
/// other states have a truncation of their own, so the error is the same.
Subject restricted(const Subject& subject);

bool starts_at_zero(const Ivp& ivp);

/// Why the truncation of this degree has no error on [0, time]. Null if it may have one.
const char* exactness(const Subject& subject, const Time& time, long degree);

}  // namespace carlcert
