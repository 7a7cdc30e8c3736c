// The series of a comparison equation's solution y in its initial value, by the formulas of
// docs/certificate-format.md.
#pragma once

#include "certificate/certificate.hpp"
#include "numeric/ball.hpp"

namespace carlcert::cert {

/// c(e^{at} − 1)/a, with its limits. Not finite if that grows for ever.
Ball growth(const Ball& c, const Rational& a, const Time& t);

/// With at most one nonlinear term, y = start·e^{μt}(1 − z)^{−1/h} and no steps are needed.
inline bool has_closed_form(const Comparison& equation) { return equation.c.size() <= 1; }
Ball closed_z(const Comparison& equation, const Time& t);

/// Σ c_k y^{k + shift}.
template <class Number>
Number nonlinear_part(const Comparison& equation, const Number& y, long shift = 0) {
  Number sum;
  for (const auto& [k, c] : equation.c) sum += pow(y, k + shift) * c;
  return sum;
}

inline bool never_grows(const Comparison& equation) {
  return (equation.mu * equation.start + nonlinear_part(equation, equation.start)).sign() <= 0;
}

Ivp as_ivp(const Comparison& equation);
/// y(t), from the closed form or from steps that reach t.
Ball solution(const Comparison& equation, const std::vector<Step>& steps, const Rational& t);
/// For m ≤ top, the part of y(t)^m above the degree.
std::vector<Ball> tails(const Comparison& equation, const Ball& y, const Rational& t, long degree,
                        long top);

}  // namespace carlcert::cert
